// SPDX-License-Identifier: GPL-2.0-or-later
// The power spectrum of a windowed signal.
#pragma once

#include "dsp/core/fft.h"

typedef struct {
  MlsaFft fft;
  int bins;
  float* power;  ///< Of each bin, then zeros up to whole blocks.
} MlsaSpectrum;

/// Returns false if there is no memory; mlsa_spectrum_destroy is safe either way.
bool mlsa_spectrum_init(MlsaSpectrum* spectrum, int fft_size);

void mlsa_spectrum_destroy(MlsaSpectrum* spectrum);

/// Starts a mean over several windows.
MLSA_REALTIME void mlsa_spectrum_clear(MlsaSpectrum* spectrum);

/// Adds `weight` times |FFT(window * signal)|^2. Under a window of unit energy its mean over
/// frequency is the signal's power. A window may be longer than the FFT, which then samples its
/// spectrum.
MLSA_REALTIME void mlsa_spectrum_add(MlsaSpectrum* spectrum, const float* window, int length,
                                     const float* signal, float weight);

/// The same for one window alone.
MLSA_REALTIME void mlsa_spectrum_measure(MlsaSpectrum* spectrum, const float* window, int length,
                                         const float* signal);

/// The mean over frequency.
MLSA_REALTIME float mlsa_spectrum_power(const MlsaSpectrum* spectrum);
