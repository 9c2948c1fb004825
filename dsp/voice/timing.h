// SPDX-License-Identifier: GPL-2.0-or-later
// Voice's delays, from the input through the analysis to an engine's output. All are in samples.
#pragma once

#include "dsp/analysis/buffer.h"
#include "dsp/stream/clock.h"
#include "dsp/voice/engine.h"

/// With Studio timing the analysis thread gets one more hop for a frame: 6.7 ms in all.
static inline int mlsa_voice_extra_hops(MlsaVoiceTiming timing) {
  return timing == MLSA_VOICE_STUDIO ? 1 : 0;
}

/// From a request to the end of the hop in which its frame is reached.
static inline int mlsa_voice_delivery(double rate_hz, MlsaVoiceTiming timing) {
  return mlsa_clock_delivery(rate_hz, mlsa_voice_extra_hops(timing));
}

/// How far the synthesis parameters are behind the input.
static inline int mlsa_voice_parameter_age(double rate_hz, MlsaVoiceTiming timing) {
  const int live_hops = 4;  // which leaves 9 ms for the second half of a window
  if (timing == MLSA_VOICE_LIVE) return live_hops * mlsa_hop_samples(rate_hz);
  return mlsa_analysis_buffer_samples(rate_hz) / 2 + mlsa_voice_delivery(rate_hz, timing);
}

static inline MlsaEngineSetup mlsa_voice_engine_setup(double rate_hz, MlsaVoiceTiming timing,
                                                      const MlsaEngine* type) {
  const int hops = timing == MLSA_VOICE_LIVE ? type->live_delay_hops : MLSA_STUDIO_DELAY_HOPS;
  return (MlsaEngineSetup){hops, .latency = mlsa_voice_parameter_age(rate_hz, timing) +
                                            hops * mlsa_hop_samples(rate_hz)};
}
