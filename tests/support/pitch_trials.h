// SPDX-License-Identifier: GPL-2.0-or-later
// Trials of a pitch tracker: real voices, as they are heard in six places.
#pragma once

#include <stdbool.h>

#include "tests/support/signals.h"

typedef enum { CLEAN, IN_NOISE, IN_HUM, IN_ROOM, BY_TELEPHONE, BESIDE_BAND, PLACES } Place;

extern const char* const PLACE_NAMES[PLACES];

/// Three readings and a second man's sentence, or two singers and a nearly pure tune. All are at
/// RATE and -23 dBFS.
Signal trial_voices(bool sung);

/// The noise is pink, and 10 dB under the voice; the hum 30, and the band 12. The room rings for
/// 0.6 s, 6 dB under the direct sound.
Signal heard_in(Place place, Signal voice);

/// Bass, piano and drums, at -18 dBFS.
Signal band(double seconds);

// A track has a key each 5 ms, and NaN where the voice has no pitch.

/// Voice's tracker, with Live timing.
Signal our_keys(Signal voice);

/// Where two tracks agree. Elsewhere it is -1, and is not scored.
Signal agreed_keys(Signal a, Signal b);

typedef struct {
  double gross;    ///< The % of frames that both call voiced in which F0 is over 20 % off.
  double voicing;  ///< The % of frames that only one calls voiced.
} PitchErrors;

PitchErrors pitch_errors(Signal keys, Signal wanted);
