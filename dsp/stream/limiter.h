// SPDX-License-Identifier: GPL-2.0-or-later
// A peak limiter without look-ahead, whose ceiling follows the peak of a reference signal:
//
//   ceiling = ratio * the reference's recent peak, from `lowest` to `highest`
//
// The attack is instant, and the gain is held for some hops before its release. So a held note is
// turned down and not distorted. Under the ceiling the gain is exactly 1. The channels are linked.
#pragma once

#include "dsp/core/hop.h"
#include "dsp/core/realtime.h"

enum { MLSA_MAX_HOLD_HOPS = 32 };

typedef struct {
  int hold_hops;
  float release_seconds;
  float lowest;
  float highest;
} MlsaLimiterDesign;

typedef struct {
  MlsaLimiterDesign design;
  float release_coefficient;
  float ratio;
  MlsaRamp gain;    ///< Through this hop, unless a sample needs less.
  float need;       ///< The least gain that this hop has needed so far.
  float peak;       ///< The reference's, in this hop so far.
  float held_peak;  ///< And in the hops before.
  float needs[MLSA_MAX_HOLD_HOPS];
  float peaks[MLSA_MAX_HOLD_HOPS];
  int oldest;
} MlsaLimiter;

/// The largest magnitude. NaN is the largest of all.
MLSA_REALTIME float mlsa_peak_of(const float* const* signal, int channels, int count);

MLSA_REALTIME void mlsa_limiter_init(MlsaLimiter* limiter, MlsaLimiterDesign design);

/// Starts a hop. A `ratio` of INFINITY leaves the ceiling at its highest.
MLSA_REALTIME void mlsa_limiter_start_hop(MlsaLimiter* limiter, float ratio, int hop_samples);

/// Limits `signal` in place. What is not a number becomes 0.
MLSA_REALTIME void mlsa_limiter_process(MlsaLimiter* limiter, MlsaSpan span, int channels,
                                        const float* const* reference, float* const* signal);
