// Linear prediction by the autocorrelation method.
#pragma once

#include "dsp/analysis/bands.h"
#include "dsp/cepstrum/from_lpc.h"

/// Levinson and Durbin's recursion on r(0..poles). If rounding would make the model unstable, the
/// remaining coefficients stay zero. Silence gives a flat model at -300 dB.
MLSA_REALTIME void mlsa_lpc_solve(const double* r, int poles, MlsaLpc* model);

/// Predicts on the frequency axis of `axis_alpha`, from the power in each band plus `floor_db` of
/// the strongest, and converts the model to a frame of the highest order on the bands' own axis.
MLSA_REALTIME void mlsa_lpc_envelope(const MlsaBands* bands, const float* band_power,
                                     float floor_db, float axis_alpha, int poles,
                                     MlsaCepstrum* frame);
