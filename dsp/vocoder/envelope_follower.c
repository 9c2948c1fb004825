// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/vocoder/envelope_follower.h"

#include "dsp/cepstrum/warp.h"

static const double BODY_HZ = 1000;       // above any vowel's first formant
static const double TREBLE_HZ = 3200;     // above the formants that carry a vowel's power
static const float CHANGE_MEMORY = 0.4F;  // more is smoother, and later
static const float STEADY_BELOW = 0.1F;
static const float SILENT_RMS = 1e-7F;
static const float MIN_AMPLITUDE = 1e-9F;  // keeps the logarithm finite

static void set_axis(MlsaEnvelopeFollower* self, float alpha) {
  self->now.shape.alpha = alpha;
  mlsa_grid_widths(self->grid, alpha, self->rate_hz, &self->widths);
  self->body_end = mlsa_grid_points_below(BODY_HZ, alpha, self->rate_hz);
  self->treble_start = mlsa_grid_points_below(TREBLE_HZ, alpha, self->rate_hz);
}

void mlsa_follower_init(MlsaEnvelopeFollower* follower, const MlsaGrid* grid, double rate_hz) {
  *follower = (MlsaEnvelopeFollower){.grid = grid, .rate_hz = (float)rate_hz};
  follower->amplitude = grid->ones;
  set_axis(follower, 0);
}

// Takes the amplitudes in absolute terms, and splits them into loudness and shape.
static void normalise(MlsaEnvelopeFollower* self) {
  MlsaCurve power;
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) {
    power.at[i] = self->widths.at[i] * self->amplitude.at[i] * self->amplitude.at[i];
  }
  const float total = mlsa_max(mlsa_sum(power.at, MLSA_GRID_POINTS), SILENT_RMS * SILENT_RMS);
  self->now.rms = sqrtf(total);
  self->now.treble =
      mlsa_sum(power.at + self->treble_start, MLSA_GRID_POINTS - self->treble_start) / total;
  self->now.body = mlsa_sum(power.at, self->body_end) / total;
  const float scale = 1 / self->now.rms;
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) self->amplitude.at[i] *= scale;
}

// The largest smoothing coefficient that this change of the spectrum allows.
static float adaptive_coefficient(MlsaEnvelopeFollower* self, const MlsaCurve* from,
                                  const MlsaCurve* to, MlsaAdaptiveSmoothing smoothing) {
  MlsaCurve weights;
  MlsaCurve squares;
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) {
    const float mean = (to->at[i] + from->at[i]) / 2 + MIN_AMPLITUDE;
    const float change =
        mlsa_lerp((to->at[i] - from->at[i]) / mean, self->change.at[i], CHANGE_MEMORY);
    self->change.at[i] = change;
    weights.at[i] = mean;
    squares.at[i] = change * change;
  }
  const float* weight = smoothing.weighted ? weights.at : self->grid->ones.at;
  const float mean_square = self->grid->kernels->dot(weight, squares.at, MLSA_GRID_POINTS) /
                            mlsa_sum(weight, MLSA_GRID_POINTS);
  const float x =
      powf(MLSA_DB_PER_NEPER * sqrtf(mean_square) / smoothing.knee_db, smoothing.sharpness);
  self->steady = x < STEADY_BELOW;
  return mlsa_lerp(smoothing.floor, 1, x / (1 + x));
}

void mlsa_follower_update(MlsaEnvelopeFollower* follower, const MlsaEnvelope* envelope,
                          MlsaBallistics ballistics) {
  MlsaSmoothedEnvelope* now = &follower->now;
  if (envelope->power == 0) {
    follower->steady = false;
    now->rms = now->rms > SILENT_RMS ? now->rms * (1 - ballistics.release) : 0;
    return;
  }
  const MlsaCepstrum* frame = &envelope->frame;
  const MlsaKernels* kernels = follower->grid->kernels;
  if (frame->alpha != now->shape.alpha) set_axis(follower, frame->alpha);

  MlsaCurve levels;
  MlsaCurve wanted;
  mlsa_grid_levels(follower->grid, frame, frame->alpha, &levels);
  const float scale =
      sqrtf(envelope->power / mlsa_grid_power(follower->grid, &follower->widths, &levels));
  kernels->scaled_exp(follower->grid->ones.at, 1, levels.at, MLSA_GRID_POINTS, wanted.at);
  MlsaCurve from;
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) {
    from.at[i] = now->rms * follower->amplitude.at[i];
    wanted.at[i] *= scale;
  }
  const float limit = adaptive_coefficient(follower, &from, &wanted, ballistics.smoothing);
  const float attack = mlsa_min(ballistics.attack, limit);
  const float release = mlsa_min(ballistics.release, limit);
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) {
    follower->amplitude.at[i] =
        mlsa_lerp(from.at[i], wanted.at[i], wanted.at[i] > from.at[i] ? attack : release);
  }
  normalise(follower);

  kernels->scaled_log(follower->grid->ones.at, follower->amplitude.at, MIN_AMPLITUDE,
                      MLSA_GRID_POINTS, levels.at);
  now->shape.order = frame->order;
  mlsa_grid_fit(follower->grid, &levels, &now->shape);
}
