// Gives a dull sound upper harmonics of its own: a pulse wherever its low partials rise through
// zero, as high as the swing before it was large.
//
// A rectifier makes the same pulses, but at both crossings, which leaves out the odd harmonics, and
// only at whole samples, which aliases. The notes of a chord intermodulate in either.
#pragma once

#include "dsp/core/biquad.h"
#include "dsp/core/hop.h"
#include "dsp/excitation/pulse.h"

typedef struct {
  MlsaBiquad centre;  ///< Takes off an offset, which would hide the crossings.
  MlsaBiquad lows;
  MlsaBiquad tilt;
  float scale;
  double last;
  double swing_area;     ///< Under zero, since the signal fell through it.
  double swing_samples;  ///< How long that took.
  float pulses[MLSA_MAX_HOP + 2 * MLSA_PULSE_REACH];
} MlsaEnricher;

MLSA_REALTIME void mlsa_enricher_init(MlsaEnricher* enricher, double rate_hz);

/// Adds the harmonics to a signal, and keeps its loudness. At a gain of 1 they have half the power.
MLSA_REALTIME void mlsa_enricher_add(MlsaEnricher* enricher, MlsaRamp gain, MlsaSpan span,
                                     float* signal);
