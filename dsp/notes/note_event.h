// SPDX-License-Identifier: GPL-2.0-or-later
// What happens to one note. It says more than MIDI's messages can: VST3 and CLAP give each note an
// id and a tuning.
#pragma once

#include <stdint.h>

enum { MLSA_ANY = -1 };

typedef enum {
  MLSA_NOTE_ON,
  MLSA_NOTE_OFF,
  MLSA_NOTE_CHOKE,  ///< Ends it at once, whatever the pedal and the release.
  MLSA_NOTE_SLIDE,  ///< Moves it from the pitch that it started at.
  MLSA_NOTE_PRESSURE,
} MlsaNoteAction;

/// It applies to all notes with this id, channel and key, each of which may be MLSA_ANY. A note
/// that starts needs a channel and a key.
typedef struct {
  MlsaNoteAction action;
  int32_t id;
  int channel;
  int key;
  float amount;     ///< The velocity or the pressure, from 0 to 1.
  float semitones;  ///< The tuning of a note that starts, or the slide.
} MlsaNoteEvent;
