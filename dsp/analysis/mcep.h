// SPDX-License-Identifier: GPL-2.0-or-later
// Mel-cepstral analysis: the frame that minimises the unbiased log-spectrum criterion
//
//   E = mean over w of  P/|H|^2 - ln(P/|H|^2) - 1
//
// (Tokuda, Kobayashi, Fukada, Saito and Imai, "Spectral estimation of speech based on mel-cepstral
// representation"), as SPTK's `mcep` does. At the minimum |H|^2 has the power of P.
#pragma once

#include "dsp/analysis/bands.h"
#include "dsp/simd/kernels.h"

/// For live sound. Deeper valleys are not heard, and would use up the filter's radius.
#define MLSA_FLOOR_DB (-70.0F)

typedef struct {
  int order;
  float floor_db;   ///< Added to the spectrum, relative to its peak.
  float tolerance;  ///< Stops after a step that changed ln |H| by less, in nepers rms.
  int max_steps;
} MlsaMcepSettings;

typedef struct {
  const MlsaKernels* kernels;
  MlsaBands bands;
  float flat_moments[MLSA_MAX_COEFFICIENTS];  ///< The mean of cos(m w~): (-alpha)^m, nearly.
  float* power;                               ///< Input: the power in each band.
  float* weighted;                            ///< Scratch.
  float* levels;                              ///< Scratch.
} MlsaMcepSolver;

/// Returns false if there is no memory; mlsa_mcep_solver_destroy is safe either way.
bool mlsa_mcep_solver_init(MlsaMcepSolver* mcep, const MlsaKernels* kernels, int fft_size,
                           float alpha, int max_bands);

/// The same for live sound: a fixed number of bands, and no detail above what is heard.
bool mlsa_mcep_solver_init_live(MlsaMcepSolver* mcep, int fft_size, float alpha, double rate_hz);

/// For live sound. More steps change no measure of intelligibility.
static inline MlsaMcepSettings mlsa_mcep_live_settings(int order) {
  return (MlsaMcepSettings){
      .order = order, .floor_db = MLSA_FLOOR_DB, .tolerance = 0.2F, .max_steps = 2};
}

void mlsa_mcep_solver_destroy(MlsaMcepSolver* mcep);

/// Fits the power spectrum of an FFT, averaged over `smoothing_bins`. The frame is finite for any
/// finite spectrum; silence gives a flat one at -300 dB.
MLSA_REALTIME void mlsa_mcep_fit(MlsaMcepSolver* mcep, const float* bin_power, float smoothing_bins,
                                 const MlsaMcepSettings* settings, MlsaCepstrum* frame);
