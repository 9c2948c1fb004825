// SPDX-License-Identifier: GPL-2.0-or-later
// Inverse filtering and resynthesis: turns a voice into its residual, and back again some hops
// later.
//
// The synthesis filter gets the negated frames of the inverse filter, with the same delay as the
// residual. So it is the exact inverse, as long as neither the residual nor `alpha` is changed. The
// residual is scaled to the power of the voice, so that a moved grain keeps its level.
#pragma once

#include "dsp/filter/guard.h"

enum { MLSA_MAX_RESIDUAL_HOPS = 3 };

typedef struct {
  int delay_hops;
  int channels;
  MlsaCurve widths;
  MlsaCepstrum envelope;  ///< Smoothed.
  MlsaGuardedFilter inverse;
  MlsaGuardedFilter forward;
  MlsaCepstrum frames[MLSA_MAX_RESIDUAL_HOPS + 1];  ///< What it took off, the newest first.
  MlsaRamp gains[MLSA_MAX_RESIDUAL_HOPS + 1];
  float voice_energy;  ///< Of a hop: its recent peak.
  float misfit;        ///< From 0 while the envelope fits the voice, to 1 just after it did not.
} MlsaResidual;

void mlsa_residual_init(MlsaResidual* residual, double rate_hz, int delay_hops, int channels);

MLSA_REALTIME void mlsa_residual_reset(MlsaResidual* residual);

/// Turns a hop of voice into residual. The envelope lies on the axis where `alpha` rests.
MLSA_REALTIME void mlsa_residual_take(MlsaResidual* residual, const MlsaCepstrum* envelope,
                                      float* const* signal);

/// Takes the place of mlsa_residual_take, for a residual that another has made.
MLSA_REALTIME void mlsa_residual_follow(MlsaResidual* residual, const MlsaResidual* other);

/// Starts a hop of turning residual back, with the envelope read on the axis of `alpha` and raised
/// by `nepers`.
MLSA_REALTIME void mlsa_residual_start_hop(MlsaResidual* residual, float alpha, float nepers);

MLSA_REALTIME void mlsa_residual_restore(MlsaResidual* residual, MlsaSpan span,
                                         float* const* signal);
