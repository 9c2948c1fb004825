// SPDX-License-Identifier: GPL-2.0-or-later
// A real FFT with its own buffers. One thread uses one at a time.
//
// The even and odd samples are the real and imaginary parts of a complex signal of half the size,
// M. FFTW transforms that to Z, and a split step gives the spectrum:
//
//   X[k] = Z*[M-k] + A[k] (Z[k] - Z*[M-k]),   A[k] = (1 - j exp(-j pi k / M)) / 2.
//
// FFTW's own real transform does the same, but without measured plans its split step is slow.
#pragma once

#include <stdbool.h>

#include "dsp/core/phasor.h"
#include "dsp/core/realtime.h"

// After complex.h, FFTW's complex numbers are C's.
#include <fftw3.h>

typedef struct {
  int size;
  float* signal;            ///< `size` samples.
  float complex* spectrum;  ///< `size / 2 + 1` bins.
  float complex* packed;    ///< Z, up to Z[M] = Z[0].
  float complex* twiddles;  ///< A, up to just past M / 2.
  fftwf_plan forward;
  fftwf_plan inverse;
} MlsaFft;

/// `size` is even, and has no prime factor above 5: for some other sizes FFTW allocates as it runs.
/// Returns false if there is no memory; mlsa_fft_destroy is safe either way.
bool mlsa_fft_init(MlsaFft* fft, int size);

void mlsa_fft_destroy(MlsaFft* fft);

/// Signal to spectrum. The signal is kept.
MLSA_REALTIME void mlsa_fft_forward(MlsaFft* fft);

/// Spectrum to `size` times the signal. The spectrum is destroyed.
MLSA_REALTIME void mlsa_fft_inverse(MlsaFft* fft);
