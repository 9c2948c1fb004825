// SPDX-License-Identifier: GPL-2.0-or-later
// Takes a microphone's DC offset off a signal, and leaves a voice's waveform as it is. A high-pass
// filter would turn the phase of a low fundamental. This subtracts a low-pass instead, whose error
// at 100 Hz is -52 dB.
#pragma once

#include "dsp/core/biquad.h"

typedef struct {
  MlsaBiquad low_pass;
} MlsaOffsetFilter;

MLSA_REALTIME static inline MlsaOffsetFilter mlsa_offset_filter(double rate_hz) {
  const double corner_hz = 5;
  return (MlsaOffsetFilter){mlsa_biquad(MLSA_LOW_PASS, corner_hz, sqrt(0.5), rate_hz)};
}

MLSA_REALTIME static inline void mlsa_offset_remove(MlsaOffsetFilter* filter, const float* in,
                                                    int count, float* out) {
  MlsaBiquad low_pass = filter->low_pass;
  for (int i = 0; i < count; ++i) out[i] = (float)(in[i] - mlsa_biquad_run(&low_pass, in[i]));
  filter->low_pass = low_pass;
}
