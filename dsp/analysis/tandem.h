// SPDX-License-Identifier: GPL-2.0-or-later
// A power spectrum that stands still while a pitched sound does, after Kawahara and others,
// "TANDEM-STRAIGHT".
//
// Under one window, neighbouring harmonics beat at the pitch, and an envelope would flutter with
// them. Half a period later the beat has the other sign, so the mean of two spectra is free of it.
#pragma once

#include "dsp/analysis/spectrum.h"

typedef struct {
  int length;          ///< Of each window.
  int shift;           ///< From the first to the second.
  float smoothing_hz;  ///< Averaging over this much takes out what is left of the harmonics.
} MlsaTandem;

/// The windows for a pitch, which together span at most `room` samples.
MLSA_REALTIME MlsaTandem mlsa_tandem_plan(float pitch_hz, float rate_hz, int room);

static inline int mlsa_tandem_span(MlsaTandem tandem) {
  return tandem.length + tandem.shift;
}

/// Adds `weight` times that mean, over a span from `signal`. `window` is Hann's, of the plan's
/// length.
MLSA_REALTIME void mlsa_tandem_add(MlsaSpectrum* spectrum, MlsaTandem tandem, const float* window,
                                   const float* signal, float weight);
