// SPDX-License-Identifier: GPL-2.0-or-later
// Linear prediction by the autocorrelation method.
#pragma once

#include "dsp/analysis/bands.h"
#include "dsp/cepstrum/from_lpc.h"

/// Levinson and Durbin's recursion on r(0..poles). If rounding would make the model unstable, the
/// remaining coefficients stay zero. Silence gives a flat model at -300 dB.
MLSA_REALTIME void mlsa_lpc_solve(const double* r, int poles, MlsaLpc* model);

/// r(m) = sum_i weight_i cos(m w_i), given cos w_i, for whole blocks of points. It is in double
/// precision because an autocorrelation holds a spectrum's valleys in its last digits.
MLSA_REALTIME void mlsa_lpc_autocorrelate(const float* weight, const float* cosine, int count,
                                          int lags, double* r);

/// Predicts on the frequency axis of `axis_alpha`, from the power in each live band plus `floor_db`
/// of the strongest, and converts the model to a frame of the highest order on the bands' own axis.
MLSA_REALTIME void mlsa_lpc_envelope(const MlsaBands* bands, const float* band_power,
                                     float floor_db, float axis_alpha, int poles,
                                     MlsaCepstrum* frame);
