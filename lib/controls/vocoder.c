// SPDX-License-Identifier: GPL-2.0-or-later
// The settings that the Vocoder's controls stand for.

#include "dsp/vocoder/vocoder.h"
#include "lib/controls/binding.h"

static MlsaVocoderSettings settings_for(const float* controls) {
  MlsaVocoderSettings settings = {
      .source = (MlsaSource)controls[MLSA_PORT_SOURCE],
      .method = (MlsaMethod)controls[MLSA_PORT_ANALYSIS],
      .order = (int)controls[MLSA_PORT_ORDER],
      .timing = (MlsaTiming)controls[MLSA_PORT_TIMING],
      .attack_seconds = controls[MLSA_PORT_ATTACK] / 1000,
      .release_seconds = controls[MLSA_PORT_RELEASE] / 1000,
      .gate_db = controls[MLSA_PORT_GATE],
      .range = mlsa_pitch_range(controls),
      .freeze = controls[MLSA_PORT_FREEZE] > 0,
      .cancel_feedback = controls[MLSA_PORT_CANCEL_FEEDBACK] > 0,
      .talk = controls[MLSA_PORT_TALK] > 0,
      .position = mlsa_percent(controls[MLSA_PORT_POSITION]),
      .speed = controls[MLSA_PORT_SPEED],
      .carrier = (MlsaCarrierKind)controls[MLSA_PORT_CARRIER],
      .notes = (MlsaNoteMode)controls[MLSA_PORT_NOTES],
      .root_key = (int)controls[MLSA_PORT_ROOT],
      .chord = (MlsaChord)controls[MLSA_PORT_CHORD],
      .glide_seconds = controls[MLSA_PORT_GLIDE] / 1000,
      .articulation = mlsa_articulation(controls),
      .scale = (MlsaScaleKind)controls[MLSA_PORT_SCALE],
      .tonic = (int)controls[MLSA_PORT_KEY],
      .tuning_hz = controls[MLSA_PORT_TUNING],
      .wave = (MlsaWave)controls[MLSA_PORT_WAVE],
      .detune_cents = controls[MLSA_PORT_DETUNE],
      .unvoiced = mlsa_percent(controls[MLSA_PORT_UNVOICED]),
      .enrich = mlsa_percent(controls[MLSA_PORT_ENRICH]),
      .sub = mlsa_percent(controls[MLSA_PORT_SUB]),
      .alpha = controls[MLSA_PORT_ALPHA],
      .literal_alpha = controls[MLSA_PORT_LITERAL_ALPHA] > 0,
      .touch_semitones = controls[MLSA_PORT_TOUCH],
      .depth = mlsa_percent(controls[MLSA_PORT_DEPTH]),
      .whiten = mlsa_percent(controls[MLSA_PORT_WHITEN]),
      .follow = mlsa_percent(controls[MLSA_PORT_FOLLOW]),
      .smooth_frame = controls[MLSA_PORT_SMOOTH_FRAME] > 0,
      .mixer = mlsa_mixer_settings(controls),
  };
  for (int m = 0; m < MLSA_FRAME_CONTROLS; ++m) settings.frame[m] = controls[MLSA_PORT_C0 + m];
  if (settings.talk) {
    settings.mixer.talk =
        settings.source == MLSA_SOURCE_INPUT ? MLSA_TALK_INPUT : MLSA_TALK_SIDECHAIN;
  }
  return settings;
}

static void apply(MlsaProcessor* processor, const float* controls) {
  const MlsaVocoderSettings settings = settings_for(controls);
  mlsa_vocoder_set(processor, &settings);
}

static int latency(double rate_hz, const float* controls) {
  const MlsaVocoderSettings settings = settings_for(controls);
  return mlsa_vocoder_latency(rate_hz, &settings);
}

const MlsaBinding MLSA_VOCODER_BINDING = {&MLSA_VOCODER, apply, latency};
