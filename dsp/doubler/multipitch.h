// SPDX-License-Identifier: GPL-2.0-or-later
// Multiple-F0 estimation from spectral peaks at three resolutions. A partial is a note unless it is
// a harmonic of a lower one. A wrong pick is still a partial of a played note, so its own harmonics
// belong to the music.
//
// The longest window parts the notes of a close chord, and is too slow for a tune. So where it
// finds no steady sinusoid and a shorter window finds one, that one takes the place of its peaks.
#pragma once

#include "dsp/doubler/peaks.h"

enum { MLSA_MULTIPITCH_WINDOWS = 3, MLSA_MULTIPITCH_SAMPLES = MLSA_MAX_PEAK_WINDOW };

typedef struct {
  MlsaPeakPicker pickers[MLSA_MULTIPITCH_WINDOWS];  ///< Each half as long as the one before.
} MlsaMultipitch;

/// The factor by which its input is decimated: to about 6 kHz, where the longest window is 85 ms.
static inline int mlsa_multipitch_decimation(double rate_hz) {
  return (int)lround(rate_hz / 6000);
}

/// `rate_hz` is the rate before decimation. Returns false if there is no memory;
/// mlsa_multipitch_destroy is safe either way.
bool mlsa_multipitch_init(MlsaMultipitch* multipitch, double rate_hz);

void mlsa_multipitch_destroy(MlsaMultipitch* multipitch);

/// `samples` holds MLSA_MULTIPITCH_SAMPLES of one channel after another. The last of them is
/// `age_seconds` old.
MLSA_REALTIME void mlsa_multipitch_find(MlsaMultipitch* multipitch, const float* samples,
                                        int channels, float age_seconds,
                                        MlsaMultipitchEstimate* estimate);
