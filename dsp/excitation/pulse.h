// A pulse between two samples, free of aliasing: a sinc under a Hann window.
#pragma once

#include "dsp/core/phasor.h"

/// The samples on each side of a pulse that it touches.
enum { MLSA_PULSE_REACH = 16 };

/// Adds one that is centred `time` samples after `signal`.
static inline void mlsa_pulse_add(float* signal, float time, float height) {
  const int whole = (int)time;
  const float fraction = mlsa_clamp(time - (float)whole, 1e-4F, 1 - 1e-4F);
  const float sine = height * sinf(MLSA_PI_F * fraction) / MLSA_PI_F;
  for (int i = 1 - MLSA_PULSE_REACH; i <= MLSA_PULSE_REACH; ++i) {
    const float distance = (float)i - fraction;
    const float window = 0.5F + 0.5F * crealf(mlsa_phasor(distance / (2 * MLSA_PULSE_REACH)));
    signal[whole + i] += (i % 2 ? sine : -sine) * window / distance;
  }
}
