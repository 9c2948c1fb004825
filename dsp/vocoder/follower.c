#include "dsp/vocoder/follower.h"

#include "dsp/cepstrum/warp.h"

static const double TREBLE_HZ = 3200;  // above the formants that carry a vowel's power
static const float SILENT_RMS = 1e-7F;
static const float LEAST_AMPLITUDE = 1e-9F;  // keeps the logarithm finite

static void set_axis(MlsaFollower* self, float alpha) {
  self->now.shape.alpha = alpha;
  mlsa_grid_widths(self->grid, alpha, self->rate_hz, &self->widths);
  self->treble_start = mlsa_grid_points_below(TREBLE_HZ, alpha, self->rate_hz);
}

void mlsa_follower_init(MlsaFollower* follower, const MlsaGrid* grid, double rate_hz) {
  *follower = (MlsaFollower){.grid = grid, .rate_hz = (float)rate_hz};
  follower->amplitude = grid->ones;
  set_axis(follower, 0);
}

// Takes the amplitudes in absolute terms, and splits them into loudness and shape.
static void normalise(MlsaFollower* self) {
  MlsaCurve power;
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) {
    power.at[i] = self->widths.at[i] * self->amplitude.at[i] * self->amplitude.at[i];
  }
  const float total = mlsa_max(mlsa_sum(power.at, MLSA_GRID_POINTS), SILENT_RMS * SILENT_RMS);
  self->now.rms = sqrtf(total);
  self->now.treble = 1 - mlsa_sum(power.at, self->treble_start) / total;
  const float scale = 1 / self->now.rms;
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) self->amplitude.at[i] *= scale;
}

void mlsa_follower_update(MlsaFollower* follower, const MlsaEnvelope* envelope, float rise,
                          float fall) {
  MlsaFollowed* now = &follower->now;
  if (envelope->power == 0) {
    now->rms = now->rms > SILENT_RMS ? now->rms * (1 - fall) : 0;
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
  const float rms = now->rms;
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) {
    const float from = rms * follower->amplitude.at[i];
    const float to = scale * wanted.at[i];
    follower->amplitude.at[i] = mlsa_lerp(from, to, to > from ? rise : fall);
  }
  normalise(follower);

  kernels->scaled_log(follower->grid->ones.at, follower->amplitude.at, LEAST_AMPLITUDE,
                      MLSA_GRID_POINTS, levels.at);
  now->shape.order = frame->order;
  mlsa_grid_fit(follower->grid, &levels, &now->shape);
}
