// SPDX-License-Identifier: GPL-2.0-or-later
// A MIDI keyboard's state: which notes sound, how loudly, and at what pitch. It listens to all
// channels, and keeps them apart. docs/hosts.md lists the messages.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "dsp/core/units.h"
#include "dsp/notes/note_event.h"
#include "dsp/notes/zones.h"

enum { MLSA_MAX_NOTES = 16 };

#define MLSA_USUAL_VELOCITY (100.0F / 127)

/// A stolen note keeps its `level`, and a player keeps its phase, so that stealing makes no click.
typedef struct {
  int channel;
  int key;
  int32_t id;  ///< The host's, or MLSA_ANY.
  float tuning_semitones;
  float slide_semitones;
  bool pressed;
  bool cut;      ///< It ends as fast as it can.
  float wanted;  ///< The velocity, 0 to 1, while key or pedal holds the note; then 0.
  float level;   ///< Follows `wanted`; see mlsa_note_move.
  uint32_t serial;
  float wanted_gain;  ///< Of its channel's volume and expression.
  float gain;         ///< Follows that.
  float pressure;     ///< Of this key alone, from 0 to 1.
  int overlap_hops;   ///< For this long, a Note Off is that of the last note on the same key.
} MlsaNote;

/// How notes are shaped. A time of 0 is the fastest that makes no click.
typedef struct {
  float attack_seconds;
  float release_seconds;
  float vibrato_semitones;  ///< Each way, at the full mod wheel.
} MlsaArticulation;

/// It starts zeroed.
typedef struct {
  MlsaNote notes[MLSA_MAX_NOTES];
  MlsaChannels channels;
  float shift;  ///< Semitones added to every key.
  uint32_t serial;
  bool cut;  ///< All Sound Off or a choke has left no note held, and none has started since.
  MlsaArticulation articulation;
  float vibrato_turns;
  float vibrato_semitones;  ///< In this hop, at the full mod wheel.
} MlsaNotes;

/// Takes one MIDI message. What is malformed, or of no use here, is ignored.
/// Returns true if it starts a note while no other is held.
MLSA_REALTIME bool mlsa_notes_receive(MlsaNotes* notes, const uint8_t* message, size_t size);

/// As mlsa_notes_receive. Values are brought into range.
MLSA_REALTIME bool mlsa_notes_take(MlsaNotes* notes, MlsaNoteEvent event);

/// Call it once a hop.
MLSA_REALTIME void mlsa_notes_next_hop(MlsaNotes* notes, MlsaArticulation articulation);

/// The strongest aftertouch of any channel, or any key that is down: from 0 to 1.
MLSA_REALTIME float mlsa_notes_pressure(const MlsaNotes* notes);

/// The last that was started of the notes that are held, or NULL.
MLSA_REALTIME const MlsaNote* mlsa_notes_newest(const MlsaNotes* notes);

/// Sets every level to what is wanted, for a time in which nothing plays the notes.
MLSA_REALTIME void mlsa_notes_settle(MlsaNotes* notes);

static inline bool mlsa_note_sounds(const MlsaNote* note) {
  return note->level > 0 || note->wanted > 0;
}

/// Its own tuning and slide, and its channel's bend.
static inline float mlsa_note_bend_semitones(const MlsaNotes* notes, const MlsaNote* note) {
  return note->tuning_semitones + note->slide_semitones +
         mlsa_channels_bend_semitones(&notes->channels, note->channel);
}

/// With its bend and vibrato. Some work grows with the frequency, so it is kept under a key that is
/// just over half the highest sample rate.
static inline float mlsa_note_key(const MlsaNotes* notes, const MlsaNote* note) {
  const float highest = 164;
  return mlsa_min(
      (float)note->key + notes->shift + mlsa_note_bend_semitones(notes, note) +
          notes->vibrato_semitones * mlsa_channels_wheel(&notes->channels, note->channel),
      highest);
}

static inline float mlsa_note_hz(const MlsaNotes* notes, const MlsaNote* note) {
  return mlsa_key_to_hz(mlsa_note_key(notes, note));
}

/// Moves a note's level and gain on by up to `count` steps of time, and stores their product after
/// each. Returns how many steps it sounded for.
MLSA_REALTIME int mlsa_note_move(const MlsaNotes* notes, MlsaNote* note, float step_seconds,
                                 int count, float* levels);
