// SPDX-License-Identifier: GPL-2.0-or-later
// Chooses how many octaves down the notes are doubled. Words need partials that lie close enough to
// outline a formant, and the mean spacing of all the notes' partials is 1 / sum(1 / F0).
//
// The choice has hysteresis, which is wide while a tune moves by steps. So the octave changes where
// the tune rests or leaps, and not between neighbouring notes.
#pragma once

#include "dsp/core/realtime.h"
#include "dsp/doubler/partial.h"

/// Partials that are further apart than this lose words.
#define MLSA_MAX_SPACING_HZ 170.0F

/// It starts zeroed.
typedef struct {
  int octaves;
  float lowest_key;  ///< Of the notes, when it last moved. 0 after a rest.
  float hysteresis_octaves;
  float outside_seconds;  ///< How long the spacing has called for another octave.
  float rest_seconds;
} MlsaOctaveChoice;

/// Takes the notes that have been played for the last `seconds`.
MLSA_REALTIME void mlsa_octave_choose(MlsaOctaveChoice* choice, const MlsaNoteSet* played,
                                      float seconds);
