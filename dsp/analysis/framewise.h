// SPDX-License-Identifier: GPL-2.0-or-later
// Analysis as SPTK's `window | mcep` does it, or `window | lpc | lpc2c | freqt`: every bin, no
// smoothing, and as many steps as it takes.
#pragma once

#include "dsp/analysis/mcep.h"
#include "dsp/analysis/spectrum.h"

typedef struct {
  int length;
  int order;
  int poles;  ///< 0 for mel-cepstral analysis.
  float* window;
  MlsaSpectrum spectrum;
  MlsaMcepSolver mcep;
} MlsaFramewise;

/// Returns false if there is no memory; mlsa_framewise_destroy is safe either way.
bool mlsa_framewise_init(MlsaFramewise* analysis, int length, int order, float alpha, int poles);

void mlsa_framewise_destroy(MlsaFramewise* analysis);

/// Takes `length` finite samples.
void mlsa_framewise_run(MlsaFramewise* analysis, const float* samples, MlsaCepstrum* frame);
