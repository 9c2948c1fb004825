// SPDX-License-Identifier: GPL-2.0-or-later
// The settings that Voice's controls stand for.

#include "dsp/voice/voice.h"
#include "lib/controls/binding.h"

static MlsaVoiceSettings settings_for(const float* controls) {
  const float gate_db = controls[MLSA_PORT_GATE];
  MlsaVoiceSettings settings = {
      .range = mlsa_pitch_range(controls),
      .gate_power = gate_db > MLSA_PORTS[MLSA_PORT_GATE].minimum ? mlsa_db_to_power(gate_db) : 0,
      .melody = (MlsaMelody)controls[MLSA_PORT_MELODY],
      .pitch_semitones = controls[MLSA_PORT_PITCH],
      .scale = (MlsaScaleKind)controls[MLSA_PORT_VOICE_SCALE],
      .tonic = (int)controls[MLSA_PORT_KEY],
      .retune_seconds = controls[MLSA_PORT_RETUNE] / 1000,
      .amount = mlsa_percent(controls[MLSA_PORT_AMOUNT]),
      .tuning_hz = controls[MLSA_PORT_TUNING],
      .lead = mlsa_percent(controls[MLSA_PORT_LEAD]),
      .harmony_steps = {(int)controls[MLSA_PORT_HARMONY_1], (int)controls[MLSA_PORT_HARMONY_2]},
      .harmony_level = mlsa_percent(controls[MLSA_PORT_HARMONY_LEVEL]),
      .width = mlsa_percent(controls[MLSA_PORT_WIDTH]),
      .harmony_source = (MlsaHarmonySource)controls[MLSA_PORT_HARMONY_SOURCE],
      .humanise = mlsa_percent(controls[MLSA_PORT_HUMANISE]),
      .doubling = mlsa_percent(controls[MLSA_PORT_DOUBLING]),
      .articulation = mlsa_articulation(controls),
      .expression = mlsa_percent(controls[MLSA_PORT_EXPRESSION]),
      .freeze = controls[MLSA_PORT_FREEZE] > 0,
      .breath = mlsa_percent(controls[MLSA_PORT_BREATH]),
      .phase = mlsa_percent(controls[MLSA_PORT_PHASE]),
      .alpha = controls[MLSA_PORT_ALPHA],
      .engine = (MlsaEngineKind)controls[MLSA_PORT_ENGINE],
      .nasality = mlsa_percent(controls[MLSA_PORT_NASALITY]),
      .loss = mlsa_percent(controls[MLSA_PORT_LOSS]),
      .timing = (MlsaVoiceTiming)controls[MLSA_PORT_VOICE_TIMING],
      .mixer = mlsa_mixer_settings(controls),
  };
  for (unsigned note = 0; note < 12; ++note) {
    if (controls[MLSA_PORT_NOTE_C + note] > 0) settings.custom_notes |= 1U << note;
  }
  return settings;
}

static void apply(MlsaProcessor* processor, const float* controls) {
  const MlsaVoiceSettings settings = settings_for(controls);
  mlsa_voice_set(processor, &settings);
}

static int latency(double rate_hz, const float* controls) {
  const MlsaVoiceSettings settings = settings_for(controls);
  return mlsa_voice_latency(rate_hz, &settings);
}

const MlsaBinding MLSA_VOICE_BINDING = {&MLSA_VOICE, apply, latency};
