// SPDX-License-Identifier: GPL-2.0-or-later
// Make-up gain for the filter: it holds the output at the power that was meant.
//
// The filter's gain is worked out from smooth envelopes. A square wave, a high note or a soprano
// has a few partials instead, and formants that fall between them let far less through.
#pragma once

#include "dsp/core/realtime.h"
#include "dsp/stream/makeup.h"

typedef struct {
  int channels;
  int hop_samples;
  float in[MLSA_MAX_CHANNELS][MLSA_MAX_HOP];  ///< This hop, before and after the filter.
  float out[MLSA_MAX_CHANNELS][MLSA_MAX_HOP];
  MlsaMakeup makeup;
} MlsaLeveller;

MLSA_REALTIME void mlsa_leveller_reset(MlsaLeveller* leveller, double rate_hz, int channels);

/// Takes what went into the filter, and what came out.
MLSA_REALTIME void mlsa_leveller_measure(MlsaLeveller* leveller, MlsaSpan span,
                                         const float* const* in, const float* const* out);

/// Ends a hop, and returns the gain for the next. `meant_power` is the power gain that the filter
/// should have had. The hop counts by the square of `heard_gain`, which followed the filter.
MLSA_REALTIME float mlsa_leveller_next(MlsaLeveller* leveller, float meant_power, float heard_gain);
