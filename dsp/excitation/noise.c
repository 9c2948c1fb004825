// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/excitation/noise.h"

#include "dsp/cepstrum/warp.h"
#include "dsp/core/units.h"

// MurmurHash3's final mix, in which every bit of the input turns half the bits of the output.
static inline uint32_t scramble(uint32_t x) {
  x = (x ^ (x >> 16U)) * 0x85EBCA6BU;
  x = (x ^ (x >> 13U)) * 0xC2B2AE35U;
  return x ^ (x >> 16U);
}

float mlsa_noise_scale(double rate_hz) {
  return (float)sqrt(fmax(1, rate_hz / MLSA_REFERENCE_RATE_HZ));
}

void mlsa_noise_fill(MlsaNoise* noise, int count, float* out) {
  const float scale = 1.7320508F / 2147483648.0F;  // +-sqrt 3
  const uint32_t start = noise->counter;
  for (int i = 0; i < count; ++i) out[i] = scale * (float)(int32_t)scramble(start + (uint32_t)i);
  noise->counter += (uint32_t)count;
}
