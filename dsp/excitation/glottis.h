// SPDX-License-Identifier: GPL-2.0-or-later
// The all-pass glottal filter of Maia, Akamine and Gales. It gives pulses the phase that a
// minimum-phase envelope lacks.
//
// The estimate from one period is unreliable: a notch in its spectrum shifts the unwrapped phase by
// a whole turn. So estimates are averaged as unit phasors, on which a whole turn has no effect. The
// magnitude of the mean shows how well they agree. Where they do not, the filter fades to a plain
// pulse with the polarity of the microphone.
#pragma once

#include "dsp/analysis/complex_cepstrum.h"

/// The phase is kept up to 3.2 kHz. Above that it follows noise, and is not heard.
enum { MLSA_GLOTTIS_POINTS = 64, MLSA_GLOTTIS_STEP_HZ = 50 };

typedef struct {
  float complex at[MLSA_GLOTTIS_POINTS];
} MlsaGlottalPhase;

/// It starts zeroed.
typedef struct {
  MlsaGlottalPhase mean;
  MlsaGlottalPhase applied;
  float polarity_score;  ///< A running mean of votes. Its sign is the polarity.
  bool inverted;
  int voiced_hops;  ///< In a row, up to a limit.
} MlsaGlottis;

/// The phase of one period of residual, measured from a mark `offset` samples after its time 0.
MLSA_REALTIME void mlsa_glottal_phase(const MlsaComplexCepstrum* period, float offset,
                                      float rate_hz, MlsaGlottalPhase* phase);

/// Takes a hop's estimate, or NULL if the hop is unvoiced. The estimate's mark lies `late_seconds`
/// after the pulse. A fraction `amount` of the phase is applied. With `brief` the pulse is kept
/// short enough for an engine that can start it only a hop early.
MLSA_REALTIME void mlsa_glottis_update(MlsaGlottis* glottis, const MlsaGlottalPhase* estimate,
                                       float late_seconds, float pitch_hz, float amount,
                                       bool brief);

/// The filter at `count` frequencies `step_hz` apart.
MLSA_REALTIME void mlsa_glottis_response(const MlsaGlottis* glottis, float step_hz, int count,
                                         float complex* response);
