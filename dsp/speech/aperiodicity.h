// SPDX-License-Identifier: GPL-2.0-or-later
// Band aperiodicity as WORLD codes it: the noise's level against the whole, in dB, at each multiple
// of 3 kHz. It is -60 dB at 0 Hz and 0 dB at half the rate, with straight lines in between.
#pragma once

#include <math.h>

#include "dsp/core/realtime.h"

enum { MLSA_APERIODIC_STEP_HZ = 3000, MLSA_MAX_APERIODIC_BANDS = 5 };

/// None under 12 kHz.
static inline int mlsa_aperiodic_bands(double rate_hz) {
  return (int)fmin(rate_hz / 2 / MLSA_APERIODIC_STEP_HZ - 1, MLSA_MAX_APERIODIC_BANDS);
}

/// From the fractions of the power that are periodic in the bands of dsp/pitch/periodicity.h.
MLSA_REALTIME void mlsa_aperiodicity_encode(const float* periodic, double rate_hz, float* db);

/// Gives the fraction of the power that is noise at each bin of a mixed excitation. That array is
/// aligned, and has MLSA_MAX_POINTS values.
MLSA_REALTIME void mlsa_aperiodicity_decode(const float* db, double rate_hz, float* noise);
