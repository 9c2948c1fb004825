// Pitch correction: which note of a scale a voice means, and how far to move it toward that.
//
// The note is judged from the pitch with its vibrato smoothed away, and is kept until another is
// clearly nearer. The correction follows what is missing to it, so a slow one only moves the
// centre.
#pragma once

#include "dsp/notes/scale.h"

/// It starts zeroed. Pitches are MIDI keys.
typedef struct {
  int voiced_hops;  ///< Counts down in a gap. At 0 the note is over.
  float centre;
  int note;
  int forgetting_hops;
  float correction;  ///< In semitones.
} MlsaTuner;

/// Moves on by a hop. `key` means nothing unless it is `voiced`.
MLSA_REALTIME void mlsa_tuner_next(MlsaTuner* tuner, MlsaScale scale, bool voiced, float key,
                                   float retune_seconds);
