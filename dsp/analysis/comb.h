// Finds the spacing of the harmonics in a spectrum, where they are far enough apart for an
// envelope to follow them.
//
// Peaks of the cepstrum suggest spacings. Evenly spaced formants make such peaks too, and smoothing
// them away would blur the words, so each suggestion is checked against the spectrum: harmonics
// are narrow, and there are several.
#pragma once

#include <stdbool.h>

#include "dsp/simd/kernels.h"

typedef struct {
  const MlsaKernels* kernels;
  int count;
  float* cosine;
  float* taper;
  float* levels;
  float bin_hz;
  float nyquist_hz;
} MlsaComb;

/// Returns false if there is no memory; mlsa_comb_destroy is safe either way.
bool mlsa_comb_init(MlsaComb* comb, double rate_hz, int fft_size);

void mlsa_comb_destroy(MlsaComb* comb);

/// The spacing in hertz, fading to 0 as the harmonics get less distinct.
MLSA_REALTIME float mlsa_comb_spacing(MlsaComb* comb, const float* bin_power);
