// SPDX-License-Identifier: GPL-2.0-or-later
// A phase-locked loop (PLL) on the voice's glottal closures. Its oscillator runs at the tracked F0,
// and is pulled slowly toward the closures. Pulses that follow it stay in phase with the dry
// signal, without the jitter of the estimates.
//
// Natural has a second loop in series with this one (dsp/psola/pitch_marks.h), because the two need
// opposite things. This loop is smooth, and is the reference for where the closure is. The second
// takes each period from the waveform, to keep the singer's own jitter, and uses this loop only so
// that its marks do not drift away from the closure.
#pragma once

#include "dsp/voice/analyser.h"

typedef struct {
  float rate_hz;
  int hop_samples;
  float last_hz;  ///< Of the last voiced frame.
  bool voiced;
  bool onset;   ///< The hop is the first that is voiced, or the first after a leap.
  float phase;  ///< At the start of the hop.
  float hz;     ///< Through the hop, as tracked.
  float step;   ///< Turns per sample through the hop, with the phase correction.
  float
      outlier_seconds;  ///< From the oscillator's pulse to the frame's mark, if that is an outlier.
} MlsaPitchPll;

MLSA_REALTIME MlsaPitchPll mlsa_pitch_pll_start(double rate_hz, float hz);

/// Moves on to the hop that ends at `frame`.
MLSA_REALTIME void mlsa_pitch_pll_next(MlsaPitchPll* pll, const MlsaVoiceFrame* frame);
