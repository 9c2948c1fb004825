// SPDX-License-Identifier: GPL-2.0-or-later
// MLSA Voice, as its tests play it.
#pragma once

#include "tests/support/recordings.h"
#include "tests/support/rig.h"

/// An instance at RATE. It names the case for a failure to report.
MlsaHost* voice_rig(const char* engine, const char* settings);

/// The output, with the reported latency removed.
Signal sing(MlsaHost* host, Signal in);

/// The fine spectrum of that, without its start and end.
Signal steady_spectrum(const char* engine, const char* settings, Signal in);
