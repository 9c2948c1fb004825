// SPDX-License-Identifier: GPL-2.0-or-later
// A mel-cepstral frame, as SPTK defines it:
//
//   H(z) = exp sum_{m=0..M} c(m) z~^-m,   z~^-1 = (z^-1 - alpha) / (1 - alpha z^-1)
//
// so that ln |H| = sum c(m) cos(m w~) on the warped frequency axis w~.
#pragma once

#include "dsp/core/realtime.h"

enum { MLSA_MAX_ORDER = 63, MLSA_MAX_COEFFICIENTS = MLSA_MAX_ORDER + 1 };

typedef struct {
  float alpha;
  int order;
  float c[MLSA_MAX_COEFFICIENTS];  ///< In nepers. Zero beyond the order.
} MlsaCepstrum;

/// sum += weight * term, taking both to lie on the axis of `sum`.
MLSA_REALTIME void mlsa_cepstrum_add(MlsaCepstrum* sum, float weight, const MlsaCepstrum* term);

/// Moves the coefficients a `fraction` of the way to those of `to`. At 1 it takes that order too.
MLSA_REALTIME void mlsa_cepstrum_approach(MlsaCepstrum* frame, const MlsaCepstrum* to,
                                          float fraction);

/// Lowers the order to that of the last coefficient that is not zero.
MLSA_REALTIME void mlsa_cepstrum_trim(MlsaCepstrum* frame);

/// The filter's coefficients: b(M) = c(M), b(m) = c(m) - alpha b(m+1). Fills `order + 1` values.
/// b(0) is the mean of ln |H| over linear frequency.
MLSA_REALTIME void mlsa_cepstrum_to_filter(const MlsaCepstrum* frame, float* b);

/// ln |H| at `omega` radians a sample, on the linear axis.
MLSA_REALTIME float mlsa_cepstrum_level(const MlsaCepstrum* frame, float omega);
