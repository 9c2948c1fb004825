// A real FFT with its own buffers, on FFTW. One thread uses one at a time.
#pragma once

#include <fftw3.h>
#include <stdbool.h>

#include "dsp/core/realtime.h"

typedef struct {
  int size;
  float* signal;            ///< `size` samples.
  fftwf_complex* spectrum;  ///< `size / 2 + 1` bins, as (real, imaginary).
  fftwf_plan forward;
  fftwf_plan inverse;
} MlsaFft;

/// `size` is a power of two: for some other sizes FFTW allocates as it runs.
/// Returns false if there is no memory; mlsa_fft_destroy is safe either way.
bool mlsa_fft_init(MlsaFft* fft, int size);

void mlsa_fft_destroy(MlsaFft* fft);

/// Signal to spectrum. The signal is kept.
MLSA_REALTIME void mlsa_fft_forward(MlsaFft* fft);

/// Spectrum to `size` times the signal. The spectrum is destroyed.
MLSA_REALTIME void mlsa_fft_inverse(MlsaFft* fft);
