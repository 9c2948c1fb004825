// Catches bursts. The filter is set for the carrier as it was some milliseconds ago, so when a
// cymbal follows a bass drum it gets the boost that the drum's treble needed. This holds the
// filter's peaks within a ratio of the carrier's own until the analysis has caught up.
#pragma once

#include "dsp/core/hop.h"
#include "dsp/core/realtime.h"

typedef struct {
  float decay;
  float carrier_peak;
  float filtered_peak;
  MlsaRamp strictness;  ///< The inverse of the ratio allowed.
} MlsaLimiter;

MLSA_REALTIME void mlsa_limiter_init(MlsaLimiter* limiter, double rate_hz);

/// Starts a hop in which the filter is meant to gain up to `expected_gain`. INFINITY turns it off.
MLSA_REALTIME void mlsa_limiter_aim(MlsaLimiter* limiter, float expected_gain, int hop_samples);

/// Limits `filtered` in place, and applies `gain`.
MLSA_REALTIME void mlsa_limiter_process(MlsaLimiter* limiter, MlsaSpan span, int channels,
                                        const float* const* carrier, MlsaRamp gain,
                                        float* const* filtered);
