// SPDX-License-Identifier: GPL-2.0-or-later
// Takes a microphone's DC offset and rumble out of what is analysed, where they would pass for a
// voice. It is a Butterworth high-pass of order four: -42 dB at 15 Hz, and -0.3 dB at 70 Hz.
#pragma once

#include "dsp/core/biquad.h"

typedef struct {
  MlsaBiquad sections[2];
} MlsaRumbleFilter;

MLSA_REALTIME MlsaRumbleFilter mlsa_rumble_filter(double rate_hz);

/// `out` may be `in`.
MLSA_REALTIME void mlsa_rumble_remove(MlsaRumbleFilter* filter, const float* in, int count,
                                      float* out);
