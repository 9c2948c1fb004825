// SPDX-License-Identifier: GPL-2.0-or-later
// Traditional tunes, as the pitch of a singer in each of the editor's views.
#pragma once

#include <stdbool.h>

#include "tests/support/signals.h"

typedef struct {
  const char* name;
  bool minor;
  /// A character for each eighth note. A letter is a note of C major or C minor, as in ABC: a
  /// capital is an octave lower, '^' before it is a sharp, '-' holds it, and a space is a breath.
  const char* notes;
} Tune;

enum { TUNE_COUNT = 8 };
extern const Tune TUNES[TUNE_COUNT];

typedef struct {
  double tonic;              ///< A MIDI key, with a fraction if the singer is out of tune.
  double vibrato_semitones;  ///< Each way.
  double scatter_semitones;  ///< Each note is off by up to this.
  uint64_t seed;             ///< For that, the tempo and the vibrato's rate.
} Vocalist;

/// In Hz, 30 times a second. A note starts with a slide, or with a consonant of no or wrong pitch.
Signal sung_pitch(const Tune* tune, Vocalist vocalist);
