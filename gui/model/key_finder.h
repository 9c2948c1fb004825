// SPDX-License-Identifier: GPL-2.0-or-later
// Key finding by key profiles: the likeliest keys of a sung take, and its A4.
#pragma once

#include <stdbool.h>

#include "dsp/notes/scale.h"
#include "dsp/stream/view.h"

enum {
  MLSA_KEY_FINDER_VIEWS = 30 * MLSA_VIEWS_PER_SECOND,  ///< This much singing is enough.
  MLSA_KEY_FINDER_WINDOW = 7,                          ///< In views: the shortest note that counts.
  MLSA_KEY_GUESSES = 2,
};

/// It starts zeroed. Pitches are MIDI keys with a fraction.
typedef struct {
  float window[MLSA_KEY_FINDER_WINDOW];  ///< The latest pitches, oldest first. 0 is none.
  float held[MLSA_KEY_FINDER_VIEWS];     ///< A pitch for each view in which a note was held.
  int held_views;
  int voiced_views;
  int pause_views;  ///< Since the last pitch.
} MlsaKeyFinder;

typedef struct {
  int tonic;            ///< From 0 for C.
  MlsaScaleKind scale;  ///< Major or Minor.
} MlsaMusicalKey;

typedef struct {
  bool found;                             ///< False if the take has too little of a tune.
  MlsaMusicalKey keys[MLSA_KEY_GUESSES];  ///< The likeliest first.
  float a4_hz;  ///< A whole number, about half a semitone from 440 at most.
} MlsaKeyGuess;

/// Takes the sung pitch in one view, or 0. Returns true if the take has ended or enough was heard.
/// It must not be called again after that.
bool mlsa_key_finder_hear(MlsaKeyFinder* finder, float hz);

/// For the take as it sounds when it is transposed by some semitones.
MlsaKeyGuess mlsa_key_finder_guess(const MlsaKeyFinder* finder, float semitones);
