// SPDX-License-Identifier: GPL-2.0-or-later
// Musical scales, as sets of the twelve notes.
#pragma once

#include "dsp/notes/keyboard.h"

typedef enum {
  MLSA_SCALE_OFF,
  MLSA_SCALE_CHROMATIC,
  MLSA_SCALE_MAJOR,
  MLSA_SCALE_MINOR,
  MLSA_SCALE_HARMONIC_MINOR,
  MLSA_SCALE_MELODIC_MINOR,
  MLSA_SCALE_DORIAN,
  MLSA_SCALE_PHRYGIAN,
  MLSA_SCALE_LYDIAN,
  MLSA_SCALE_MIXOLYDIAN,
  MLSA_SCALE_MAJOR_PENTATONIC,
  MLSA_SCALE_MINOR_PENTATONIC,
  MLSA_SCALE_BLUES,
  MLSA_SCALE_KEYS_HELD,
  MLSA_SCALE_CUSTOM,  ///< Only Voice has it, and knows its notes.
  MLSA_SCALES,
} MlsaScaleKind;

/// Bit 0 is C. With no bit set, nothing is corrected.
typedef unsigned MlsaScale;

enum { MLSA_ALL_NOTES = 0xFFF };

/// How many voices may follow a lead at steps of a scale.
enum { MLSA_HARMONIES = 2 };

/// The tonic runs from 0 for C to 11 for B.
MLSA_REALTIME MlsaScale mlsa_scale(MlsaScaleKind kind, int tonic, const MlsaNotes* keyboard);

/// Semitones by which a note of the scale is bent: with Keys held, as the key that allows it is.
MLSA_REALTIME float mlsa_scale_bend(MlsaScaleKind kind, const MlsaNotes* keyboard, int key);

static inline bool mlsa_scale_has(MlsaScale scale, int key) {
  return scale >> (unsigned)((key % 12 + 12) % 12) & 1U;
}

/// The key that is some steps up or down from another. The scale must have a note.
MLSA_REALTIME int mlsa_scale_step(MlsaScale scale, int key, int steps);

/// The scale must have a note.
MLSA_REALTIME int mlsa_scale_nearest(MlsaScale scale, float key);
