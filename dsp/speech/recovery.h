// SPDX-License-Identifier: GPL-2.0-or-later
// Spectral recovery, as in Morise, "CheapTrick, a spectral envelope estimator for high-quality
// speech synthesis". Smoothing a spectrum over F0 also flattens its formants, and this sharpens
// the log spectrum L again, at the same power:
//
//   L(f) += q (2 L(f) - L(f - F0) - L(f + F0))
#pragma once

#include "dsp/filter/grid.h"

typedef struct {
  MlsaGrid grid;
  float rate_hz;
  MlsaCurve widths;
  MlsaCurve cosine;  ///< Of each point's frequency on the linear axis.
  MlsaCurve sine;
} MlsaRecovery;

void mlsa_recovery_init(MlsaRecovery* recovery, double rate_hz, float alpha);

/// The envelope is on the axis of that alpha.
MLSA_REALTIME void mlsa_recovery_apply(const MlsaRecovery* recovery, float f0_hz,
                                       MlsaCepstrum* envelope);
