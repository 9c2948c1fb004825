// SPDX-License-Identifier: GPL-2.0-or-later
// The output stage of a processor: dry/wet mix, gain, talk, the limiter, and bypass.
#pragma once

#include "dsp/stream/limiter.h"

/// The input that takes the place of the whole mix, at its own level.
typedef enum { MLSA_TALK_OFF, MLSA_TALK_INPUT, MLSA_TALK_SIDECHAIN } MlsaTalk;

typedef struct {
  float mix;  ///< 0 dry, 1 wet.
  float gain_db;
  bool enabled;
  MlsaTalk talk;
} MlsaMixerSettings;

typedef struct {
  MlsaFader wet;
  MlsaFader dry;
  MlsaFader sidechain;
  MlsaFader enabled;
  MlsaLimiter limiter;
} MlsaMixer;

MLSA_REALTIME void mlsa_mixer_reset(MlsaMixer* mixer);

/// Starts a hop. With `jump` the settings apply at once.
MLSA_REALTIME void mlsa_mixer_start_hop(MlsaMixer* mixer, const MlsaMixerSettings* settings,
                                        bool jump, int hop_samples);

/// Gives the wet signal, which must be silent, its gain at once.
MLSA_REALTIME void mlsa_mixer_switch_wet(MlsaMixer* mixer, const MlsaMixerSettings* settings);

/// Mixes the kept `input` into `wet`, which becomes the output. That is finite, and stays under
/// full scale, or under the recent peak of the input where that is higher. It never passes +-2,
/// except in bypass. The `sidechain` is read only while it talks.
MLSA_REALTIME void mlsa_mixer_process(MlsaMixer* mixer, MlsaSpan span, int channels,
                                      const float* const* input, const float* sidechain,
                                      float* const* wet);
