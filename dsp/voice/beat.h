// The beat of the voice itself: an oscillator at the tracked pitch, drawn gently toward the pitch
// marks. Pulses that follow it stay in phase with the dry signal, yet take none of the marks'
// jitter.
#pragma once

#include "dsp/voice/listener.h"

typedef struct {
  float rate_hz;
  int hop_samples;
  float last_hz;  ///< Of the last voiced frame.
  bool voiced;
  bool onset;           ///< The hop is the first that is voiced.
  float phase;          ///< At the start of the hop.
  float hz;             ///< Through the hop, as tracked.
  float step;           ///< Turns a sample through the hop, with the pull of the marks.
  float stray_seconds;  ///< How far the frame's mark is after the beat, if it has strayed from it.
} MlsaBeat;

MLSA_REALTIME MlsaBeat mlsa_beat_start(double rate_hz, float hz);

/// Moves on to the hop that ends at `frame`.
MLSA_REALTIME void mlsa_beat_next(MlsaBeat* beat, const MlsaVoiceFrame* frame);
