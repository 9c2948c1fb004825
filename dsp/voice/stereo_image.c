// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/voice/stereo_image.h"

#include "dsp/core/overload.h"
#include "dsp/simd/kernels.h"

static const float AVERAGE_SECONDS = 0.2F;
static const float GAIN_SECONDS = 0.02F;

// Between these correlations the right side is taken to be inverted, and would cancel the left.
static const float UPRIGHT_CORRELATION = -0.5F;
static const float INVERTED_CORRELATION = -0.8F;

static const float TINY_ENERGY = 1e-18F;

void mlsa_image_reset(MlsaStereoImage* image, double rate_hz) {
  *image = (MlsaStereoImage){.hop_samples = mlsa_hop_samples(rate_hz)};
  for (int c = 0; c < MLSA_MAX_CHANNELS; ++c) {
    image->gains[c] = mlsa_ramp_at_rest(1);
    image->downmix[c] = mlsa_ramp_at_rest(0.5F);
  }
}

static void measure(MlsaStereoImage* self) {
  const int count = self->hop_samples;
  const float left = mlsa_kernels()->dot(self->hop[0], self->hop[0], count);
  const float right = mlsa_kernels()->dot(self->hop[1], self->hop[1], count);
  const float cross = mlsa_kernels()->dot(self->hop[0], self->hop[1], count);
  const float weight =
      mlsa_overload_weight(mlsa_max(left, right) / (float)count, MLSA_COMPARED_POWER_CEILING) /
      (float)count;
  const float step = mlsa_smoothing_coefficient(AVERAGE_SECONDS);
  self->energies[0] = mlsa_lerp(self->energies[0], weight * left + TINY_ENERGY, step);
  self->energies[1] = mlsa_lerp(self->energies[1], weight * right + TINY_ENERGY, step);
  self->cross = mlsa_lerp(self->cross, weight * cross, step);
}

void mlsa_image_start_hop(MlsaStereoImage* image) {
  measure(image);
  const float* energies = image->energies;
  const float correlation = image->cross / (sqrtf(energies[0]) * sqrtf(energies[1]));
  const float sign =
      1 - 2 * mlsa_smoothstep(correlation, UPRIGHT_CORRELATION, INVERTED_CORRELATION);
  const float step = mlsa_smoothing_coefficient(GAIN_SECONDS);
  for (int c = 0; c < MLSA_MAX_CHANNELS; ++c) {
    const float gain = sqrtf(2 * energies[c] / (energies[0] + energies[1]));
    mlsa_ramp_to(&image->gains[c], mlsa_lerp(image->gains[c].to, gain, step), image->hop_samples);
    mlsa_ramp_to(&image->downmix[c],
                 mlsa_lerp(image->downmix[c].to, (c ? sign : 1) * gain / 2, step),
                 image->hop_samples);
  }
}

void mlsa_image_downmix(MlsaStereoImage* image, MlsaSpan span, const float* const* sides,
                        float* mono) {
  memset(mono, 0, (size_t)span.count * sizeof(float));
  for (int c = 0; c < MLSA_MAX_CHANNELS; ++c) {
    memcpy(image->hop[c] + span.start, sides[c], (size_t)span.count * sizeof(float));
    mlsa_ramp_add(image->downmix[c], span, sides[c], mono);
  }
}
