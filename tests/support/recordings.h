// SPDX-License-Identifier: GPL-2.0-or-later
// Real voices, and their pitch.
#pragma once

#include "tests/support/signals.h"

/// Headerless float32.
Signal load_raw(const char* path, int rate_hz);

/// A recording from Debian's csound-doc, at RATE and -23 dBFS: sing.wav, singFemale.aif and
/// mary.wav are sung, and fox.wav is spoken.
Signal recording(const char* name);

/// The pitch in semitones each 5 ms, by SPTK's SWIPE'. It is NaN where there is none.
Signal keys_of(Signal voice);

/// The same by Praat's autocorrelation.
Signal praat_keys_of(Signal voice);
