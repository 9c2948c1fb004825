// The lines of pulses: one that follows the voice or holds a note, and one for each MIDI note.
#pragma once

#include "dsp/excitation/mixture.h"
#include "dsp/voice/listener.h"
#include "dsp/voice/settings.h"

typedef struct {
  float rate_hz;
  int hop_samples;
  MlsaNotes notes;
  MlsaGlide semitones;
  MlsaGlide keyboard;  ///< From 0 for the lead to 1 for the notes.
  float sung_hz;       ///< At the end of the last hop.
  bool was_voiced;
  MlsaLine lines[MLSA_MAX_LINES];  ///< The notes', then the lead.
} MlsaMelodyLines;

MLSA_REALTIME void mlsa_melody_init(MlsaMelodyLines* melody, double rate_hz);

/// Fills a mixture's lines for the hop that ends at `frame`. Returns their level together, which
/// is at most 1.
MLSA_REALTIME float mlsa_melody_next(MlsaMelodyLines* melody, const MlsaVoiceSettings* settings,
                                     bool jump, const MlsaVoiceFrame* frame, bool voiced,
                                     MlsaMixture* mixture);
