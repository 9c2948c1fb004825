// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/psola/residual.h"

#include "dsp/cepstrum/warp.h"

// Grains move by a few milliseconds, and the envelope must change little in that time.
static const float ENVELOPE_SECONDS = 0.004F;

// With Live timing the envelope is older than the sound, and a new sound may stand where it has a
// valley. The residual is then far louder than the voice, and a moved envelope would let that out
// as a burst. So the formants go back toward rest until the envelope fits again.
static const float MIN_MISFIT_DB = 3;
static const float FULL_MISFIT_DB = 12;
static const float MISFIT_SECONDS = 0.016F;
static const float SILENT_ENERGY = 1e-10F;

void mlsa_residual_init(MlsaResidual* residual, double rate_hz, int delay_hops, int channels) {
  *residual = (MlsaResidual){delay_hops, channels, .envelope.alpha = mlsa_warp_rest_alpha(rate_hz)};
  mlsa_guarded_init(&residual->inverse, rate_hz, channels);
  mlsa_guarded_init(&residual->forward, rate_hz, channels);
  residual->inverse.filter.backwards = true;
  mlsa_grid_widths(&residual->forward.grid, residual->envelope.alpha, rate_hz, &residual->widths);
}

void mlsa_residual_reset(MlsaResidual* residual) {
  residual->envelope = (MlsaCepstrum){.alpha = residual->envelope.alpha};
  for (int i = 0; i <= MLSA_MAX_RESIDUAL_HOPS; ++i) {
    residual->frames[i] = residual->envelope;
    residual->gains[i] = mlsa_ramp_at_rest(1);
  }
  residual->misfit = residual->voice_energy = 0;
  mlsa_guarded_reset(&residual->inverse);
  mlsa_guarded_reset(&residual->forward);
  mlsa_guarded_start_hop(&residual->inverse, &residual->envelope);  // both start flat
}

static MlsaCepstrum negated(const MlsaCepstrum* frame) {
  MlsaCepstrum opposite = {.alpha = frame->alpha};
  mlsa_cepstrum_add(&opposite, -1, frame);
  return opposite;
}

static float energy(const MlsaResidual* self, float* const* signal) {
  float sum = 0;
  for (int c = 0; c < self->channels; ++c) {
    sum += mlsa_kernels()->dot(signal[c], signal[c], self->inverse.hop_samples);
  }
  return sum;
}

// The residual's energy varies much from hop to hop, so it is compared with the recent peak of the
// voice's.
static void weigh_misfit(MlsaResidual* self, float voice_energy, float residual_energy) {
  const float decay = 1 - mlsa_smoothing_coefficient(MISFIT_SECONDS);
  self->voice_energy = mlsa_max(voice_energy, decay * self->voice_energy);
  const float excess_db =
      10 * log10f((residual_energy + SILENT_ENERGY) / (self->voice_energy + SILENT_ENERGY));
  self->misfit =
      mlsa_max(mlsa_smoothstep(excess_db, MIN_MISFIT_DB, FULL_MISFIT_DB), decay * self->misfit);
}

// The gain b(0) is taken out of the frames. Both filters would apply it first, and then not be
// exact inverses while it changes.
void mlsa_residual_take(MlsaResidual* residual, const MlsaCepstrum* envelope,
                        float* const* signal) {
  const MlsaSpan hop = {0, residual->inverse.hop_samples};
  const MlsaGrid* grid = &residual->inverse.grid;
  MlsaCepstrum* frame = &residual->envelope;
  mlsa_cepstrum_approach(frame, envelope, mlsa_smoothing_coefficient(ENVELOPE_SECONDS));
  float b[MLSA_MAX_COEFFICIENTS];
  mlsa_cepstrum_to_filter(frame, b);
  frame->c[0] -= b[0];
  const MlsaCepstrum wanted = negated(frame);
  mlsa_guarded_start_hop(&residual->inverse, &wanted);

  for (int i = residual->delay_hops; i > 0; --i) {
    residual->frames[i] = residual->frames[i - 1];
    residual->gains[i] = residual->gains[i - 1];
  }
  residual->frames[0] = negated(&residual->inverse.frame);
  MlsaCurve levels;
  mlsa_grid_levels(grid, &residual->frames[0], frame->alpha, &levels);
  mlsa_ramp_to(&residual->gains[0], sqrtf(mlsa_grid_power(grid, &residual->widths, &levels)),
               hop.count);
  const float before = energy(residual, signal);
  mlsa_guarded_process(&residual->inverse, (const float* const*)signal, signal, hop.count);
  for (int c = 0; c < residual->channels; ++c) mlsa_ramp_scale(residual->gains[0], hop, signal[c]);
  weigh_misfit(residual, before, energy(residual, signal));
}

void mlsa_residual_follow(MlsaResidual* residual, const MlsaResidual* other) {
  residual->frames[residual->delay_hops] = other->frames[other->delay_hops];
  residual->gains[residual->delay_hops] = other->gains[other->delay_hops];
  residual->misfit = other->misfit;
}

void mlsa_residual_start_hop(MlsaResidual* residual, float alpha, float nepers) {
  MlsaCepstrum frame = residual->frames[residual->delay_hops];
  frame.alpha = mlsa_lerp(alpha, frame.alpha, residual->misfit);
  frame.c[0] += (1 - residual->misfit) * nepers;
  mlsa_guarded_start_hop(&residual->forward, &frame);
}

void mlsa_residual_restore(MlsaResidual* residual, MlsaSpan span, float* const* signal) {
  const MlsaRamp gain = residual->gains[residual->delay_hops];
  for (int c = 0; c < residual->channels; ++c) {
    for (int i = 0; i < span.count; ++i) signal[c][i] /= mlsa_ramp_value(gain, span.start + i);
  }
  mlsa_guarded_process(&residual->forward, (const float* const*)signal, signal, span.count);
}
