// SPDX-License-Identifier: GPL-2.0-or-later
// One note with a chord stacked on it: the last key held, a voice's pitch, or a drone.
#pragma once

#include "dsp/core/hop.h"
#include "dsp/notes/keyboard.h"

typedef enum {
  MLSA_CHORD_SINGLE,
  MLSA_CHORD_OCTAVE,
  MLSA_CHORD_FIFTH,
  MLSA_CHORD_MAJOR,
  MLSA_CHORD_MINOR,
  MLSA_CHORD_SUSPENDED,
  MLSA_CHORD_MAJOR_SEVENTH,
  MLSA_CHORD_MINOR_SEVENTH,
  MLSA_CHORD_OCTAVE_BELOW,
  MLSA_CHORDS,
} MlsaChord;

/// What the lowest note of the chord should do.
typedef struct {
  float key;    ///< Where it glides to.
  float bend;   ///< In semitones, which do not glide.
  float level;  ///< Of the whole chord, as a note's `wanted`.
  bool fresh;   ///< It starts a phrase, so there is nothing to glide from.
  float gain;   ///< As a note's.
} MlsaLead;

/// It starts zeroed.
typedef struct {
  MlsaNotes notes;  ///< Their keys are the chord's intervals.
  float key;
  float target;
  float semitones_per_hop;
} MlsaStack;

/// Moves on by a hop.
MLSA_REALTIME void mlsa_stack_next(MlsaStack* stack, MlsaLead lead, MlsaChord chord,
                                   float glide_seconds);
