// SPDX-License-Identifier: GPL-2.0-or-later
// The complex cepstrum, after Maia, Akamine and Gales, "Complex Cepstrum as Phase Information in
// Statistical Parametric Speech Synthesis". Equation numbers are theirs.
//
//   X(z) = sign z^-delay exp sum_{n=-C..C} x^(n) z^-n
#pragma once

#include "dsp/core/fft.h"

enum { MLSA_MAX_QUEFRENCY = 96 };

typedef struct {
  int order;  ///< C.
  float sign;
  int delay;                                 ///< The linear phase that eq. (9) removes.
  float causal[MLSA_MAX_QUEFRENCY + 1];      ///< x^(n).
  float anticausal[MLSA_MAX_QUEFRENCY + 1];  ///< x^(-n); 0 at 0.
} MlsaComplexCepstrum;

/// Of the signal in `fft`, whose time 0 is its first sample and whose past wraps to its end.
MLSA_REALTIME void mlsa_complex_cepstrum(MlsaFft* fft, int order, MlsaComplexCepstrum* cepstrum);

/// Splits it into minimum-phase and all-pass parts: eqs. (12) to (15). Each array gets `order + 1`
/// values. `all_pass[n]` is the phase parameter phi(n-1), and that part's phase is
/// -2 sum all_pass[n] sin(n w).
MLSA_REALTIME void mlsa_complex_cepstrum_split(const MlsaComplexCepstrum* cepstrum,
                                               float* minimum_phase, float* all_pass);
