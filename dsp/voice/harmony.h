// SPDX-License-Identifier: GPL-2.0-or-later
// Which notes the harmonies sing: steps of a scale from the lead, or tones of a chord near them.
#pragma once

#include "dsp/core/hop.h"
#include "dsp/notes/chord.h"
#include "dsp/voice/settings.h"

/// The lead, as the harmonies see it. Notes are MIDI keys.
typedef struct {
  MlsaScale scale;
  int note;         ///< That it is corrected to, or without a scale the one that it is near.
  int steady_note;  ///< The same, judged slowly, so that no vibrato changes it.
  bool onset;
} MlsaLeadNote;

typedef struct {
  MlsaSmoother level;
  MlsaSmoother semitones;  ///< Above the lead's note.
} MlsaHarmony;

/// It starts zeroed.
typedef struct {
  MlsaChordMemory chord;
  int lead_note;
  MlsaHarmony voices[MLSA_HARMONIES];
} MlsaHarmonies;

static inline bool mlsa_harmonies_follow_chord(const MlsaHarmonies* harmonies,
                                               const MlsaVoiceSettings* settings) {
  return settings->harmony_source == MLSA_HARMONY_CHORD && harmonies->chord.tones;
}

/// Moves on by a hop. With `jump` the settings apply at once.
MLSA_REALTIME void mlsa_harmonies_next(MlsaHarmonies* harmonies, const MlsaVoiceSettings* settings,
                                       MlsaLeadNote lead, bool jump);
