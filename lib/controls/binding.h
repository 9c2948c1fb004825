// SPDX-License-Identifier: GPL-2.0-or-later
// Binds each processor to the controls: it carries their values into its settings.
#pragma once

#include "dsp/stream/processor.h"
#include "lib/controls/ports.h"

/// `controls` is a valid value for each control, indexed by MlsaPortId.
typedef struct {
  const MlsaProcessorKind* kind;
  MLSA_REALTIME void (*apply)(MlsaProcessor* processor, const float* controls);
  MLSA_REALTIME int (*latency)(double rate_hz, const float* controls);  ///< In samples.
} MlsaBinding;

extern const MlsaBinding MLSA_VOCODER_BINDING;
extern const MlsaBinding MLSA_VOICE_BINDING;

static inline float mlsa_percent(float value) {
  return value / 100;
}

static inline MlsaMixerSettings mlsa_mixer_settings(const float* controls) {
  return (MlsaMixerSettings){
      .mix = mlsa_percent(controls[MLSA_PORT_MIX]),
      .gain_db = controls[MLSA_PORT_GAIN],
      .enabled = controls[MLSA_PORT_ENABLED] > 0,
  };
}

static inline MlsaArticulation mlsa_articulation(const float* controls) {
  return (MlsaArticulation){
      .attack_seconds = controls[MLSA_PORT_NOTE_ATTACK] / 1000,
      .release_seconds = controls[MLSA_PORT_NOTE_RELEASE] / 1000,
      .vibrato_semitones = controls[MLSA_PORT_VIBRATO] / 100,
  };
}

/// If the two cross, the higher is the top.
static inline MlsaPitchRange mlsa_pitch_range(const float* controls) {
  const int lowest = (int)controls[MLSA_PORT_LOWEST];
  const int highest = (int)controls[MLSA_PORT_HIGHEST];
  return (MlsaPitchRange){mlsa_min_int(lowest, highest), mlsa_max_int(lowest, highest)};
}
