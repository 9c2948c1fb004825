// SPDX-License-Identifier: GPL-2.0-or-later
// Residual echo suppression. What a canceller has missed is taken out of a power spectrum by a
// Wiener gain, which keeps the loop from howling while a path is still being learnt.
#pragma once

#include "dsp/feedback/transform.h"

/// It is in the units of dsp/analysis/spectrum.h.
typedef struct {
  float band_hz;  ///< 0 if there is nothing to suppress.
  float power[MLSA_PATH_BANDS];
} MlsaResidual;

/// Adds `weight` times what a prediction misses. Returns that as a mean square, with no weight.
MLSA_REALTIME float mlsa_residual_add(MlsaResidual* residual, const MlsaTransform* transform,
                                      const MlsaPrediction* prediction, float weight);

MLSA_REALTIME void mlsa_residual_suppress(const MlsaResidual* residual, float bin_hz, int bins,
                                          float* power);
