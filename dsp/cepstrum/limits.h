// SPDX-License-Identifier: GPL-2.0-or-later
// The limits and defaults of frames that come from outside: from files, and from callers.
#pragma once

#include <stdbool.h>

/// SPTK's defaults, and the rate of most of its users' speech with the mel alpha for it.
enum { MLSA_DEFAULT_ORDER = 25, MLSA_DEFAULT_PERIOD = 100, MLSA_DEFAULT_FRAME_RATE_HZ = 16000 };
#define MLSA_DEFAULT_FRAME_ALPHA 0.41F

#define MLSA_MAX_FRAME_ALPHA 0.9F
enum { MLSA_MAX_PERIOD = 65536 };

/// Of an analysis window, in samples.
enum { MLSA_MIN_WINDOW = 16, MLSA_MAX_WINDOW = 16384 };

/// Of a voiced frame. The logarithm of any F0 is under the first.
enum { MLSA_MIN_F0_HZ = 10, MLSA_MAX_F0_HZ = 4000 };

static inline bool mlsa_is_f0(double hz) {
  return hz == 0 || (hz >= MLSA_MIN_F0_HZ && hz <= MLSA_MAX_F0_HZ);
}

/// Tracks of one utterance from different tools differ in length by up to this many frames.
enum { MLSA_TRACK_SLACK = 2 };

/// Of the edits in synthesis. The shifts are in semitones, and all go as far the other way.
enum { MLSA_MAX_PITCH_SHIFT = 48, MLSA_MAX_FORMANT_SHIFT = 24, MLSA_MAX_SPEED = 10 };

/// No mel-cepstrum comes near this, and bytes read the wrong way soon pass it.
enum { MLSA_MAX_COEFFICIENT = 1000 };
