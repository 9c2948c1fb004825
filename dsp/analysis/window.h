// SPDX-License-Identifier: GPL-2.0-or-later
// Analysis windows, scaled to unit energy.
#pragma once

#include "dsp/core/realtime.h"
#include "dsp/core/units.h"

/// Blackman's window, with zeros at both ends: SPTK's default.
void mlsa_window_blackman(float* window, int length);

/// The two halves of Hann's window, the second only `fall` samples long. The shorter the fall, the
/// more recent the sound that a frame describes.
void mlsa_window_asymmetric(float* window, int length, int fall);

/// How many samples before its end that window's energy is centred.
MLSA_REALTIME int mlsa_window_asymmetric_delay(int length, int fall);

/// Hann's window, quickly enough for one whose length changes with every frame.
MLSA_REALTIME void mlsa_window_hann(float* window, int length);

/// Where a window starts in an analysis buffer, to be centred `age` samples before its end, or as
/// soon before that as there is room.
static inline int mlsa_window_start(int buffer_samples, int age, int length) {
  return mlsa_min_int((2 * (buffer_samples - age) - length) / 2, buffer_samples - length);
}
