// A MIDI keyboard's state: which notes sound, how loudly, and at what pitch. It listens to all
// channels alike.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "dsp/core/realtime.h"
#include "dsp/core/units.h"

enum { MLSA_MAX_NOTES = 16 };

/// A stolen note keeps its `level`, and a player keeps its phase, so that stealing makes no click.
typedef struct {
  int key;
  bool pressed;
  float wanted;  ///< The velocity, 0 to 1, while key or pedal holds the note; then 0.
  float level;   ///< Follows `wanted`; see mlsa_note_move.
  uint32_t serial;
} MlsaNote;

typedef struct {
  MlsaNote notes[MLSA_MAX_NOTES];
  float bend_semitones;
  bool pedal;
  uint32_t serial;
} MlsaNotes;

/// Takes one MIDI message. What is malformed, or of no use here, is ignored.
/// Returns true if it starts a note while no other is held.
MLSA_REALTIME bool mlsa_notes_receive(MlsaNotes* notes, const uint8_t* message, size_t size);

/// Sets every level to what is wanted, for a time in which nothing plays the notes.
MLSA_REALTIME void mlsa_notes_settle(MlsaNotes* notes);

static inline bool mlsa_note_sounds(const MlsaNote* note) {
  return note->level > 0 || note->wanted > 0;
}

static inline float mlsa_note_hz(const MlsaNotes* notes, const MlsaNote* note) {
  return mlsa_key_to_hz((float)note->key + notes->bend_semitones);
}

/// Moves the level on by some time, and returns it.
static inline float mlsa_note_move(MlsaNote* note, float seconds) {
  const float rise_per_second = 200;  // as fast as makes no click
  const float fall_per_second = 16;
  return note->level = mlsa_clamp(note->wanted, note->level - fall_per_second * seconds,
                                  note->level + rise_per_second * seconds);
}
