// SPDX-License-Identifier: GPL-2.0-or-later
// Carries the control ports' values into each processor's settings.
#pragma once

#include "dsp/stream/processor.h"
#include "plugin/interface/ports.h"

typedef struct {
  const MlsaProcessorKind* processor;

  /// Takes a valid value for each control, indexed by MlsaPortId.
  MLSA_REALTIME void (*apply)(MlsaProcessor* processor, const float* controls);
} MlsaControls;

extern const MlsaControls MLSA_VOCODER_CONTROLS;
extern const MlsaControls MLSA_VOICE_CONTROLS;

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
