// SPDX-License-Identifier: GPL-2.0-or-later
// Voice's control stage. Once a hop, it turns the settings and the latest analysis frame into
// synthesis parameters. The analysis has no state, so all state between frames is kept here, on the
// audio thread.
#pragma once

#include "dsp/filter/grid.h"
#include "dsp/stream/view.h"
#include "dsp/voice/engine.h"
#include "dsp/voice/melody.h"

typedef struct {
  float rate_hz;
  int bins;
  float bin_hz;
  MlsaGrid grid;
  MlsaCurve rest_widths;
  MlsaCurve widths;  ///< On the axis of `alpha`.

  MlsaSmoother alpha;
  MlsaSmoother breath;
  MlsaSmoother phase;
  MlsaSmoother nasality;
  MlsaSmoother loss;

  MlsaPitchTrack track;
  MlsaPitchPll pll;
  MlsaGlottis glottis;
  MlsaMelodyLines melody;
  MlsaRamp fundamentals[MLSA_MAX_LINES];
  MlsaShape heard;  ///< The latest shape that was not silent.
  int silent_hops;
  MlsaSynthesisParams params;
} MlsaVoiceControl;

/// `voice` says where the voice's own sound is kept.
MLSA_REALTIME void mlsa_voice_control_init(MlsaVoiceControl* control, double rate_hz,
                                           const MlsaInputVoice* voice);

/// With `jump` the settings apply at once. If `excites` is false, the excitation's filters are left
/// out.
MLSA_REALTIME void mlsa_voice_control_next(MlsaVoiceControl* control,
                                           const MlsaVoiceSettings* settings, bool jump,
                                           bool excites, const MlsaVoiceFrame* frame);

/// Whether the voice has been silent for so long that no engine still rings.
MLSA_REALTIME bool mlsa_voice_control_is_idle(const MlsaVoiceControl* control);

/// Fills in the envelope and the pitch.
MLSA_REALTIME void mlsa_voice_control_view(const MlsaVoiceControl* control, MlsaView* view);
