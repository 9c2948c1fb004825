// SPDX-License-Identifier: GPL-2.0-or-later
// SPDX-License-Identifier: GPL-2.0-or-later
// White noise whose short-time spectrum is nearly flat at every moment, by the iteration of Griffin
// and Lim, "Signal estimation from modified short-time Fourier transform".
//
// The envelopes of a recording already follow the chance swings of its noise. Plain noise would add
// its own, and breath and room tone would come out grainier than they were.
#pragma once

#include "dsp/core/fft.h"
#include "dsp/excitation/noise.h"

typedef struct {
  int hop_samples;
  MlsaNoise generator;
  MlsaFft fft;
  float* window;
  float* samples;  ///< The next hop, and those after it that are still being flattened.
} MlsaSteadyNoise;

/// Returns false if there is no memory; mlsa_steady_noise_destroy is safe either way.
bool mlsa_steady_noise_init(MlsaSteadyNoise* noise, double rate_hz);

void mlsa_steady_noise_destroy(MlsaSteadyNoise* noise);

MLSA_REALTIME void mlsa_steady_noise_reset(MlsaSteadyNoise* noise);

/// A hop with a power of 1. It is valid until the next call.
MLSA_REALTIME const float* mlsa_steady_noise_next(MlsaSteadyNoise* noise);
