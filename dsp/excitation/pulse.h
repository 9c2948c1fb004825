// SPDX-License-Identifier: GPL-2.0-or-later
// A pulse between two samples, free of aliasing: a sinc under a Hann window.
#pragma once

#include "dsp/core/phasor.h"
#include "dsp/core/units.h"

/// The samples on each side of a pulse that it touches.
enum { MLSA_PULSE_REACH = 16 };

/// Adds one that is centred a `fraction` of a sample after `signal`, with any reach.
static inline void mlsa_sinc_add(float* signal, float fraction, float height, int reach) {
  fraction = mlsa_clamp(fraction, 1e-4F, 1 - 1e-4F);
  const float sine = height * sinf(MLSA_PI_F * fraction) / MLSA_PI_F;
  for (int i = 1 - reach; i <= reach; ++i) {
    const float distance = (float)i - fraction;
    const float window = 0.5F + 0.5F * crealf(mlsa_phasor(distance / (float)(2 * reach)));
    signal[i] += (i % 2 ? sine : -sine) * window / distance;
  }
}

/// Adds one that is centred `time` samples after `signal`.
static inline void mlsa_pulse_add(float* signal, float time, float height) {
  const int whole = (int)time;
  mlsa_sinc_add(signal + whole, time - (float)whole, height, MLSA_PULSE_REACH);
}
