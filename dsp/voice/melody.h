// SPDX-License-Identifier: GPL-2.0-or-later
// Decides the pitch and level of each line: the lead, which follows the voice or holds a note, its
// harmonies and doubles, and one line for each MIDI note. A line is one pulse train.
#pragma once

#include "dsp/excitation/mixed_excitation.h"
#include "dsp/notes/tuner.h"
#include "dsp/stream/view.h"
#include "dsp/voice/engine.h"
#include "dsp/voice/harmony.h"
#include "dsp/voice/pitch_pll.h"

#define MLSA_MONOTONE_HZ 110.0F

typedef struct {
  float rate_hz;
  int hop_samples;
  MlsaNotes notes;
  MlsaSmoother semitones;
  MlsaSmoother tuning;  ///< Semitones from 440 Hz.
  MlsaScale scale;
  MlsaTuner tuner;
  MlsaTuner slow_tuner;  ///< Finds the note under a vibrato and a slide. It corrects no lead.
  float sung_key;        ///< With `pitch`.
  MlsaSmoother amount;
  MlsaSmoother bend;  ///< Semitones, of the key that the lead is drawn to.
  MlsaSmoother lead;
  MlsaHarmonies harmonies;
  MlsaSmoother doubling;
  MlsaSmoother humanise;
  MlsaFader apart;  ///< 1 while the backing singers have the harmonies and the notes.
  MlsaSmoother consonant;
  MlsaSmoother width;
  MlsaSmoother expression;
  MlsaSmoother keys_level;  ///< Of the notes beside the lead.
  MlsaSmoother gate;        ///< Of all that backs the lead.
  MlsaSmoother keyboard;    ///< From 0 for the lead to 1 for the notes.

  MlsaFader pans[MLSA_MAX_LINES];
  MlsaLine lines[MLSA_MAX_LINES];  ///< The notes', the lead, the harmonies and the doubles.
} MlsaMelodyLines;

MLSA_REALTIME void mlsa_melody_init(MlsaMelodyLines* melody, double rate_hz);

/// Fills in the lines and the backing of the next hop. Returns the lines' level together.
MLSA_REALTIME float mlsa_melody_next(MlsaMelodyLines* melody, const MlsaVoiceSettings* settings,
                                     bool jump, const MlsaPitchPll* pll, bool over_gate,
                                     MlsaSynthesisParams* params);

/// Fills in the note that is aimed at, and the pitches of the lead and its harmonies.
MLSA_REALTIME void mlsa_melody_view(const MlsaMelodyLines* melody, bool voiced, MlsaView* view);
