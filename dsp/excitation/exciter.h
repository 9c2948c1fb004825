// SPDX-License-Identifier: GPL-2.0-or-later
// Turns excitations into samples, as in figure 2 of Maia, Akamine and Gales: pulses placed between
// samples, and noise, through their filters by fast convolution.
#pragma once

#include "dsp/core/overlap.h"
#include "dsp/excitation/mixed_excitation.h"
#include "dsp/excitation/noise.h"

typedef struct {
  int hop_samples;
  int bins;
  int delay_samples;
  int lead_samples;  ///< How long before a pulse its filter may respond.
  float* window;     ///< NULL if the filters are flat.
  MlsaFft filter;
  MlsaFft pulses;
  MlsaFft noise;
  MlsaNoise generator;
  MlsaOverlap output;
} MlsaExciter;

/// The delay is at most three hops. Returns false if there is no memory; mlsa_exciter_destroy
/// is safe either way.
bool mlsa_exciter_init(MlsaExciter* exciter, double rate_hz, int delay_samples);

/// The same for filters that are flat and real, and no further gains. It needs no FFT.
bool mlsa_exciter_init_flat(MlsaExciter* exciter, double rate_hz, int delay_samples);

void mlsa_exciter_destroy(MlsaExciter* exciter);

MLSA_REALTIME void mlsa_exciter_reset(MlsaExciter* exciter, unsigned noise_stream);

/// Takes a hop's excitation, with a further gain at each bin unless that is NULL, and gives a hop.
MLSA_REALTIME void mlsa_exciter_render(MlsaExciter* exciter, const MlsaMixedExcitation* excitation,
                                       const float* gains, float* out);
