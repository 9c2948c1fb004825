// SPDX-License-Identifier: GPL-2.0-or-later
// What a user can set in MLSA Voice. Fractions run from 0, or -1, to 1.
#pragma once

#include "dsp/notes/scale.h"
#include "dsp/pitch/range.h"
#include "dsp/stream/mixer.h"

typedef enum { MLSA_MELODY_FOLLOW, MLSA_MELODY_MONOTONE, MLSA_MELODY_MIDI } MlsaMelody;

typedef enum { MLSA_HARMONY_SCALE, MLSA_HARMONY_CHORD, MLSA_HARMONY_KEYS } MlsaHarmonySource;

typedef enum {
  MLSA_ENGINE_MLSA,
  MLSA_ENGINE_SUBBAND,
  MLSA_ENGINE_TRACT,
  MLSA_ENGINE_NATURAL,
  MLSA_ENGINES
} MlsaEngineKind;

typedef enum { MLSA_VOICE_LIVE, MLSA_VOICE_STUDIO, MLSA_VOICE_TIMINGS } MlsaVoiceTiming;

typedef struct {
  MlsaPitchRange range;
  float gate_power;  ///< A mean square, or 0 for no gate.

  MlsaMelody melody;
  float pitch_semitones;
  MlsaScaleKind scale;
  int tonic;
  MlsaScale custom_notes;
  float retune_seconds;
  float amount;
  float tuning_hz;
  float lead;
  int harmony_steps[MLSA_HARMONIES];
  float harmony_level;
  float width;
  MlsaHarmonySource harmony_source;
  float humanise;
  float doubling;

  MlsaArticulation articulation;
  float expression;
  bool freeze;

  float breath;
  float phase;

  float alpha;
  MlsaEngineKind engine;
  float nasality;
  float loss;

  MlsaVoiceTiming timing;
  MlsaMixerSettings mixer;
} MlsaVoiceSettings;
