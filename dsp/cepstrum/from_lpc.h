// SPDX-License-Identifier: GPL-2.0-or-later
// From linear prediction to mel-cepstrum, with no spectrum in between (Tokuda, Kobayashi and Imai,
// "Recursive calculation of mel-cepstrum from LP coefficients", as Wong reports it in "Realisation
// and Simulation of the Mel Log Spectrum Approximation Filter").
#pragma once

#include "dsp/cepstrum/cepstrum.h"

enum { MLSA_MAX_POLES = 64 };

/// The all-pole model gain / A(z), with A(z) = sum a(m) z^-m and a(0) = 1.
typedef struct {
  int poles;
  double gain;
  double a[MLSA_MAX_POLES + 1];
} MlsaLpc;

/// Fills `frame`, up to the order that it holds, with ln(gain / A) on an axis warped by `warp`.
/// With A re-expanded as sum a~(m) z~^-m and scaled to a~(0) = 1,
///
///   c(m) = -a~(m) - sum_{k=1..m-1} (k/m) c(k) a~(m-k).
MLSA_REALTIME void mlsa_cepstrum_from_lpc(const MlsaLpc* model, double warp, MlsaCepstrum* frame);
