// SPDX-License-Identifier: GPL-2.0-or-later
// What the filter and the analysis should give: closed forms, and SPTK.
#pragma once

#include "dsp/cepstrum/cepstrum.h"
#include "tests/support/measures.h"

/// exp sum c(m) z~^-m on the unit circle, at `omega` radians a sample.
double complex exact_response(const MlsaCepstrum* frame, double omega);

/// The rms difference of two frames' log spectra over the warped axis.
double frame_distance_db(const MlsaCepstrum* a, const MlsaCepstrum* b);

/// A frame with the falling coefficients of speech, for which max |ln H| is `radius`.
MlsaCepstrum random_frame(uint64_t* seed, int order, float alpha, double radius);

/// `length` samples under a Blackman window of unit energy, padded with zeros to `size`.
double* windowed(const float* signal, int length, int size);

/// SPTK's `mcep` on such a window, iterating until it changes by less than `tolerance`.
MlsaCepstrum sptk_mcep(double* window, int size, int order, float alpha, double tolerance);

/// SPTK's `mlsadf` with Pade order 5.
Signal sptk_filter(const MlsaCepstrum* frame, Signal in);
