// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/voice/fundamental.h"

#include "dsp/cepstrum/warp.h"

// The gain fades in between these ratios of pitch. A correction leaves the voice as it is.
static const float MIN_RATIO = 1.05F;
static const float FULL_RATIO = 1.25F;

static const float MAX_GAIN = 16;

// Where a frequency lies on the grid, in points from 0 Hz.
static float place_of(const MlsaSampledEnvelope* envelope, float hz) {
  const double omega = MLSA_PI * fmin(2 * hz / envelope->rate_hz, 0.99);
  return (float)(MLSA_GRID_POINTS * mlsa_warp_frequency(omega, envelope->alpha) / MLSA_PI);
}

// `below` is the power under each point's lower edge.
static float find_gain(const MlsaSampledEnvelope* envelope, const float* below, float voice_hz,
                       float hz) {
  const float band = mlsa_interpolate(below, place_of(envelope, 1.5F * hz)) -
                     mlsa_interpolate(below, place_of(envelope, voice_hz / 2));
  const float place = mlsa_clamp(place_of(envelope, hz) - 0.5F, 0, MLSA_GRID_POINTS - 2);
  const float sampled =
      expf(2 * mlsa_interpolate(envelope->levels->at, place)) * 2 * hz / envelope->rate_hz;
  const float gain = mlsa_clamp(sqrtf(band / (sampled + 1e-30F)), 1, MAX_GAIN);
  return powf(gain, mlsa_smoothstep(hz / voice_hz, MIN_RATIO, FULL_RATIO));
}

static void accumulate_power(const MlsaSampledEnvelope* envelope, float* below) {
  MlsaCurve power;
  envelope->grid->kernels->scaled_exp(envelope->widths->at, 2, envelope->levels->at,
                                      MLSA_GRID_POINTS, power.at);
  below[0] = 0;
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) below[i + 1] = below[i] + power.at[i];
}

void mlsa_fundamentals_balance(const MlsaSampledEnvelope* envelope, float voice_hz, MlsaRamp* ramps,
                               MlsaMixedExcitation* excitation) {
  float below[MLSA_GRID_POINTS + 1];
  bool accumulated = false;
  for (MlsaLine* line = excitation->lines; line < excitation->lines + excitation->line_count;
       ++line) {
    const float hz = line->step * envelope->rate_hz;
    const bool raised = hz > MIN_RATIO * voice_hz;
    if (raised && !accumulated) accumulate_power(envelope, below);
    accumulated |= raised;
    MlsaRamp* ramp = &ramps[line->number];
    mlsa_ramp_to(ramp, raised ? find_gain(envelope, below, voice_hz, hz) - 1 : 0,
                 mlsa_hop_samples(envelope->rate_hz));
    line->fundamental = *ramp;
  }
}
