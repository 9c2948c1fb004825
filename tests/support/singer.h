// SPDX-License-Identifier: GPL-2.0-or-later
// MLSA Voice, as its tests play it.
#pragma once

#include "tests/support/rig.h"

/// A recording from Debian's csound-doc, at RATE and -23 dBFS: sing.wav, singFemale.aif and
/// mary.wav are sung, and fox.wav is spoken.
Signal recording(const char* name);

/// The pitch in semitones each 5 ms, by SPTK's SWIPE'. It is NaN where there is none.
Signal keys_of(Signal voice);

/// An instance at RATE. It names the case for a failure to report.
MlsaHost* voice_rig(const char* engine, const char* settings);

/// The output, with the reported latency removed.
Signal sing(MlsaHost* host, Signal in);

/// The fine spectrum of that, without its start and end.
Signal steady_spectrum(const char* engine, const char* settings, Signal in);
