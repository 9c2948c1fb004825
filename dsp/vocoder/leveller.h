// SPDX-License-Identifier: GPL-2.0-or-later
// Make-up gain for the filter: it holds the output at the power that was meant.
//
// The filter's gain is worked out from smooth envelopes. A square wave, a high note or a soprano
// has a few partials instead, and formants that fall between them let far less through.
//
// What it has learnt holds only for the settings that it learnt it with. While that is in doubt,
// the gain goes back to 1.
#pragma once

#include "dsp/core/realtime.h"
#include "dsp/stream/makeup.h"

typedef struct {
  int channels;
  int hop_samples;
  float in[MLSA_MAX_CHANNELS][MLSA_MAX_HOP];  ///< This hop, before and after the filter.
  float out[MLSA_MAX_CHANNELS][MLSA_MAX_HOP];
  MlsaMakeup makeup;
  float in_peak;   ///< Decaying.
  float out_peak;  ///< With the make-up gain.
} MlsaLeveller;

MLSA_REALTIME void mlsa_leveller_reset(MlsaLeveller* leveller, double rate_hz, int channels);

/// Takes what went into the filter, and what came out.
MLSA_REALTIME void mlsa_leveller_measure(MlsaLeveller* leveller, MlsaSpan span,
                                         const float* const* in, const float* const* out);

/// For other settings altogether.
MLSA_REALTIME void mlsa_leveller_forget(MlsaLeveller* leveller);

/// Ends a hop, and returns the gain for the next. `meant_power` is the power gain that the filter
/// should have had, or 0 for any. The hop counts by the square of `heard_gain`, which followed the
/// filter. `doubt` is from 0 to 1.
MLSA_REALTIME float mlsa_leveller_next(MlsaLeveller* leveller, float meant_power, float heard_gain,
                                       float doubt);

/// Takes the peaks of the hop that is ending, less the gain that the frame controls add.
MLSA_REALTIME void mlsa_leveller_follow_peaks(MlsaLeveller* leveller, float heard_gain,
                                              float frame_gain);

/// The ratio of those peaks after and before the filter, or 1 if there were none.
static inline float mlsa_leveller_crest(const MlsaLeveller* leveller) {
  return leveller->out_peak > 0 ? leveller->out_peak / leveller->in_peak : 1;
}
