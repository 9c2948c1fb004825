// SPDX-License-Identifier: GPL-2.0-or-later
// Input sanitising: copies of a host's samples that are safe to process. A NULL input is silence.
#pragma once

#include "dsp/core/realtime.h"

/// +24 dBFS, which `gain` can still bring back.
#define MLSA_MAX_INPUT 16.0F

/// NaN becomes 0, and samples beyond that are clipped.
MLSA_REALTIME void mlsa_sanitise(const float* in, int count, float* out);

/// Every finite sample stays as it is, and the others become 0.
MLSA_REALTIME void mlsa_sanitise_for_bypass(const float* in, int count, float* out);
