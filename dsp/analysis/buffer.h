// SPDX-License-Identifier: GPL-2.0-or-later
// The analysis buffer: the latest samples of a signal, which one frame is analysed from.
#pragma once

#include "dsp/core/units.h"

/// Its length is two and a half periods of the lowest pitch, and is even.
static inline int mlsa_analysis_buffer_samples(double rate_hz) {
  const double seconds = 0.0425;
  return 2 * mlsa_samples(seconds / 2, rate_hz);
}
