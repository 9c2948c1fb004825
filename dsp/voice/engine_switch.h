// SPDX-License-Identifier: GPL-2.0-or-later
// The engine switch. It holds every engine at every timing, and one of them is heard. A change
// crossfades to another, and crossfades the dry signal from the old latency to the new.
#pragma once

#include "dsp/voice/panner.h"

typedef struct {
  const MlsaEngine* type;
  void* engine;
  int latency;
  int hops_played;  ///< 0 while it rests.
  MlsaFader fader;
  MlsaPanner panner;  ///< Used in stereo, by an engine that has one channel.
  float played[MLSA_MAX_CHANNELS][MLSA_MAX_HOP];
} MlsaEngineSlot;

enum { MLSA_ENGINE_SLOTS = MLSA_ENGINES * MLSA_VOICE_TIMINGS };

typedef struct {
  int hop_samples;
  int channels;
  MlsaEngineSlot slots[MLSA_ENGINE_SLOTS];
  int heard;
} MlsaEngineSwitch;

/// Returns false if there is no memory; mlsa_engine_switch_destroy is safe either way.
bool mlsa_engine_switch_init(MlsaEngineSwitch* engines, double rate_hz, int channels);

void mlsa_engine_switch_destroy(MlsaEngineSwitch* engines);

/// How many samples the pitch PLL must run ahead of the voice, so that the pulses come out in phase
/// with it.
MLSA_REALTIME int mlsa_engine_switch_pll_lead(const MlsaEngineSwitch* engines,
                                              const MlsaVoiceSettings* settings);

/// Whether the chosen engine, or one that is still fading out, has that need.
MLSA_REALTIME bool mlsa_engine_switch_needs(const MlsaEngineSwitch* engines,
                                            const MlsaVoiceSettings* settings, MlsaEngineNeed need);

/// Starts a hop. In a long silence `params` is NULL, and all engines stop.
MLSA_REALTIME void mlsa_engine_switch_start_hop(MlsaEngineSwitch* engines,
                                                const MlsaVoiceSettings* settings,
                                                const MlsaSynthesisParams* params);

MLSA_REALTIME void mlsa_engine_switch_play(MlsaEngineSwitch* engines, MlsaSpan span,
                                           float* const* wet);

/// Reads the input that belongs with a span, once that span has been written.
MLSA_REALTIME void mlsa_engine_switch_dry(const MlsaEngineSwitch* engines,
                                          const MlsaDelayLine* input, MlsaSpan span, float* dry);
