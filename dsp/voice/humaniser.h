// SPDX-License-Identifier: GPL-2.0-or-later
// What makes a backing singer another person: a drift of pitch, a vibrato, a timing and a throat of
// their own. All are functions of the time since the last silence, so every render is the same.
#pragma once

#include <stdint.h>

#include "dsp/core/realtime.h"

/// The first two sing the harmonies, and the others the doubles. All four share the played notes.
enum { MLSA_SINGERS = 4, MLSA_FIRST_DOUBLE = 2 };

#define MLSA_MAX_LATENESS_SECONDS 0.045F

// Each of these is for `humanise` at its most.

/// A line's drift and vibrato.
MLSA_REALTIME float mlsa_humaniser_semitones(int line, uint32_t hops);

/// Of a phrase that starts now. The singers are never within 3 ms of each other.
MLSA_REALTIME float mlsa_humaniser_lateness_seconds(int singer, uint32_t hops);

/// How far a singer's formants lie above the lead's.
MLSA_REALTIME float mlsa_humaniser_throat_semitones(int singer);
