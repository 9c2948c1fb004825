// SPDX-License-Identifier: GPL-2.0-or-later
// White noise from a counter, so that it is the same on every run and in any size of block.
#pragma once

#include <stdint.h>

#include "dsp/core/realtime.h"

typedef struct {
  uint32_t counter;
} MlsaNoise;

/// Different streams are independent for hours.
static inline MlsaNoise mlsa_noise_stream(unsigned stream) {
  return (MlsaNoise){stream * 0x9E3779B9U};
}

/// The gain that keeps the audible part of the noise the same at high rates.
MLSA_REALTIME float mlsa_noise_scale(double rate_hz);

/// Evenly distributed, with a power of 1.
MLSA_REALTIME void mlsa_noise_fill(MlsaNoise* noise, int count, float* out);
