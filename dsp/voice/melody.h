// SPDX-License-Identifier: GPL-2.0-or-later
// Decides the pitch and level of each line: the lead, which follows the voice or holds a note, its
// harmonies, and one line for each MIDI note. A line is one pulse train.
#pragma once

#include "dsp/excitation/mixed_excitation.h"
#include "dsp/notes/tuner.h"
#include "dsp/stream/view.h"
#include "dsp/voice/pitch_pll.h"
#include "dsp/voice/settings.h"

#define MLSA_MONOTONE_HZ 110.0F

typedef struct {
  MlsaSmoother level;
  MlsaSmoother semitones;  ///< Above the lead.
} MlsaHarmony;

typedef struct {
  float rate_hz;
  int hop_samples;
  MlsaNotes notes;
  MlsaSmoother semitones;
  MlsaSmoother tuning;  ///< Semitones from 440 Hz.
  MlsaScale scale;
  MlsaTuner tuner;
  MlsaSmoother amount;
  MlsaSmoother bend;  ///< Semitones, of the key that the lead is drawn to.
  MlsaSmoother lead;
  MlsaHarmony harmonies[MLSA_HARMONIES];
  MlsaSmoother gate;      ///< Of the harmonies.
  MlsaSmoother keyboard;  ///< From 0 for the lead to 1 for the notes.

  MlsaFader pans[MLSA_MAX_LINES];
  MlsaLine lines[MLSA_MAX_LINES];  ///< The notes', the lead, and the harmonies.
} MlsaMelodyLines;

MLSA_REALTIME void mlsa_melody_init(MlsaMelodyLines* melody, double rate_hz);

/// Fills an excitation's lines for the next hop. Returns their level together, which
/// is at most 1.
MLSA_REALTIME float mlsa_melody_next(MlsaMelodyLines* melody, const MlsaVoiceSettings* settings,
                                     bool jump, const MlsaPitchPll* pll, bool over_gate,
                                     MlsaMixedExcitation* excitation);

/// Fills in the note that is aimed at, and the pitches of the lead and its harmonies.
MLSA_REALTIME void mlsa_melody_view(const MlsaMelodyLines* melody, bool voiced, MlsaView* view);
