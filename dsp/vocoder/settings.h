// SPDX-License-Identifier: GPL-2.0-or-later
// What a user can set in the vocoder. Fractions run from 0 to 1.
#pragma once

#include <stdbool.h>

#include "dsp/excitation/synth.h"
#include "dsp/notes/scale.h"
#include "dsp/notes/stack.h"
#include "dsp/pitch/range.h"
#include "dsp/stream/mixer.h"

enum { MLSA_FRAME_CONTROLS = 40 };

typedef enum {
  MLSA_SOURCE_SIDECHAIN,
  MLSA_SOURCE_INPUT,
  MLSA_SOURCE_FILE,
  MLSA_SOURCE_OFF,
} MlsaSource;

typedef enum {
  MLSA_CARRIER_INPUT,
  MLSA_CARRIER_SYNTH,
  MLSA_CARRIER_NOISE,
  MLSA_CARRIER_SIDECHAIN,
  MLSA_CARRIERS,
} MlsaCarrierKind;

typedef enum { MLSA_NOTES_MIDI, MLSA_NOTES_MONO, MLSA_NOTES_VOICE, MLSA_NOTES_DRONE } MlsaNoteMode;

typedef enum { MLSA_METHOD_MEL_CEPSTRAL, MLSA_METHOD_LPC } MlsaMethod;

typedef enum { MLSA_TIMING_LIVE, MLSA_TIMING_ALIGNED } MlsaTiming;

typedef struct {
  MlsaSource source;
  MlsaMethod method;
  int order;
  MlsaTiming timing;
  float attack_seconds;
  float release_seconds;
  float gate_db;
  MlsaPitchRange range;
  bool freeze;
  bool cancel_feedback;
  bool talk;
  float position;
  float speed;

  MlsaCarrierKind carrier;
  MlsaNoteMode notes;
  int root_key;
  MlsaChord chord;
  float glide_seconds;
  MlsaArticulation articulation;
  MlsaScaleKind scale;
  int tonic;
  float tuning_hz;
  MlsaWave wave;
  float detune_cents;
  float unvoiced;
  float enrich;
  float sub;

  float alpha;
  bool literal_alpha;
  float touch_semitones;
  float depth;
  float whiten;
  float follow;
  float frame[MLSA_FRAME_CONTROLS];
  bool smooth_frame;

  MlsaMixerSettings mixer;
} MlsaVocoderSettings;

/// Whether a signal is being filtered by its own envelope, as in formant shifting.
static inline bool mlsa_is_one_signal(MlsaSource source, MlsaCarrierKind carrier) {
  return (source == MLSA_SOURCE_INPUT && carrier == MLSA_CARRIER_INPUT) ||
         (source == MLSA_SOURCE_SIDECHAIN && carrier == MLSA_CARRIER_SIDECHAIN);
}

static inline bool mlsa_notes_need_keys(MlsaNoteMode notes) {
  return notes == MLSA_NOTES_MIDI || notes == MLSA_NOTES_MONO;
}

static inline bool mlsa_follows_pitch(MlsaCarrierKind carrier, MlsaNoteMode notes) {
  return carrier == MLSA_CARRIER_SYNTH && notes == MLSA_NOTES_VOICE;
}

/// Whether there is a microphone whose pitch the synth does not follow. If it does, the voice
/// cannot be told from feedback.
static inline bool mlsa_can_cancel_feedback(MlsaSource source, MlsaCarrierKind carrier,
                                            MlsaNoteMode notes) {
  return (source == MLSA_SOURCE_SIDECHAIN || source == MLSA_SOURCE_INPUT) &&
         !mlsa_follows_pitch(carrier, notes);
}

/// Whether feedback is taken out of the carrier too.
static inline bool mlsa_cancels_in_carrier(const MlsaVocoderSettings* settings) {
  return settings->cancel_feedback && mlsa_is_one_signal(settings->source, settings->carrier);
}
