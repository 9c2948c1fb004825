// SPDX-License-Identifier: GPL-2.0-or-later
// F0 tracking and the voicing decision, with hysteresis. A period and its multiples correlate about
// equally well, and the history decides between them.
#pragma once

#include <stdbool.h>

#include "dsp/core/realtime.h"

typedef struct {
  float hz;
  float strength;  ///< The correlation: 1 if exactly periodic, and 0 if unvoiced.
  float power;     ///< Mean square.
} MlsaPitch;

/// It starts zeroed.
typedef struct {
  MlsaPitch last;   ///< The last voiced frame's, with a strength that fades after it.
  MlsaPitch usual;  ///< A slow mean, whose strength grows with what has been heard.
  bool voiced;      ///< The decision on the last frame.
} MlsaPitchTrack;

/// The best of some candidates, which run from low to high. Its strength is 0 if none will do.
MLSA_REALTIME MlsaPitch mlsa_pitch_choose(const MlsaPitchTrack* track, const MlsaPitch* candidates,
                                          int count);

/// Takes the next frame.
MLSA_REALTIME void mlsa_pitch_track(MlsaPitchTrack* track, MlsaPitch pitch);
