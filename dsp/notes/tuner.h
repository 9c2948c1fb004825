// SPDX-License-Identifier: GPL-2.0-or-later
// Pitch correction: which note of a scale a voice means, and how far to move it toward that.
//
// The note is judged from the pitch without its vibrato, and has hysteresis. The correction follows
// what is missing to it, so a slow one only moves the centre. It never points away from the note,
// nor past it.
#pragma once

#include "dsp/notes/scale.h"
#include "dsp/notes/vibrato.h"

/// It starts zeroed. Pitches are MIDI keys.
typedef struct {
  int voiced_hops;  ///< Counts down in a gap. At 0 the note is over.
  int early_hops;   ///< That are left of the start of a note.
  MlsaVibrato vibrato;
  float in_vibrato;  ///< From 0 to 1, smoothed.
  float centre;
  int note;
  float lagging;     ///< What is missing to the note, as `retune` lets it be followed.
  float correction;  ///< In semitones.
} MlsaTuner;

/// Moves on by a hop. `key` means nothing unless it is `voiced`.
MLSA_REALTIME void mlsa_tuner_next(MlsaTuner* tuner, MlsaScale scale, bool voiced, float key,
                                   float retune_seconds);
