// SPDX-License-Identifier: GPL-2.0-or-later
// The synth's note source: all keys that are held, or one note with its chord.
#pragma once

#include "dsp/notes/tuner.h"
#include "dsp/pitch/track.h"
#include "dsp/stream/view.h"
#include "dsp/vocoder/settings.h"

/// It starts zeroed.
typedef struct {
  MlsaNotes keyboard;
  MlsaTuner tuner;
  MlsaSmoother tuning;  ///< Semitones from A4 = 440 Hz.
  MlsaStack stack;
  MlsaFader polyphony;   ///< From the stack to the keyboard.
  bool playing;          ///< Whether the stack is in the middle of a phrase.
  uint32_t next_serial;  ///< The keyboard's, at the last hop.
} MlsaNoteSource;

/// Starts a hop. `track` is the source's. With `jump` the settings apply at once.
MLSA_REALTIME void mlsa_note_source_start_hop(MlsaNoteSource* self,
                                              const MlsaVocoderSettings* settings,
                                              const MlsaPitchTrack* track, bool jump,
                                              int hop_samples);

/// Fills MLSA_PARTS parts for this hop.
MLSA_REALTIME void mlsa_note_source_parts(MlsaNoteSource* self, MlsaPart* parts);

/// Fills in the keys that sound.
MLSA_REALTIME void mlsa_note_source_view(const MlsaNoteSource* self, MlsaView* view);
