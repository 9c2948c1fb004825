// SPDX-License-Identifier: GPL-2.0-or-later
// Recognises a vibrato by the turning points of a pitch contour, and finds its centre: the mean of
// the last peak and trough. Unlike a low-pass filter it delays no change of note on a straight
// tone.
#pragma once

#include <stdbool.h>

#include "dsp/core/realtime.h"

/// Pitches are MIDI keys.
typedef struct {
  float direction;  ///< 1 while the pitch rises, and -1 while it falls.
  float extreme;    ///< The furthest that it has gone that way.
  float turned_at;  ///< The last turning point.
  int hops_since_extreme;
  int hops_since_turn;
  int swings;  ///< Half cycles in a row that were timed as a vibrato's are.
  float centre;
  float extent;  ///< In semitones, to each side.
} MlsaVibrato;

MLSA_REALTIME MlsaVibrato mlsa_vibrato_start(float key);

/// Moves on by a hop. Returns whether the pitch is in a vibrato of at most `max_extent`.
MLSA_REALTIME bool mlsa_vibrato_next(MlsaVibrato* vibrato, float key, float max_extent);
