// SPDX-License-Identifier: GPL-2.0-or-later
// The events of a MIDI file's tracks, merged onto one time line.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "io/error.h"

typedef struct {
  double seconds;
  uint64_t tick;
  uint32_t serial;      ///< Keeps the file's order within a tick.
  uint32_t quarter_us;  ///< The new tempo, or 0 if this is a channel message.
  uint8_t message[3];
  uint8_t size;
  int track;           ///< Counted from 0.
  bool dropped;        ///< It is not to be played.
  bool restrikes;      ///< A Note On whose key must be lifted first.
  bool off_is_next;    ///< Of the events on its key.
  bool has_spare_off;  ///< A later Note Off on its key has no Note On of its own.
} MlsaMidiEvent;

/// Whether it is a Note On or a Note Off.
static inline bool mlsa_midi_is_note(const MlsaMidiEvent* event) {
  return event->message[0] >= 0x80 && event->message[0] < 0xA0;
}

/// Whether it starts a note.
static inline bool mlsa_midi_is_strike(const MlsaMidiEvent* event) {
  return mlsa_midi_is_note(event) && event->message[0] >= 0x90 && event->message[2] > 0;
}

enum { MLSA_MIDI_NAME_BYTES = 64 };

typedef struct {
  char name[MLSA_MIDI_NAME_BYTES];  ///< Printable UTF-8, or empty.
  bool has_notes;
} MlsaMidiTrackInfo;

/// It starts zeroed.
typedef struct {
  MlsaMidiEvent* events;
  size_t count;
  size_t capacity;
  uint64_t end_tick;  ///< Of the longest track.
  double end_seconds;
  MlsaMidiTrackInfo* tracks;
  int track_count;
  MlsaError warning;  ///< Of the first bad value, or empty.
} MlsaMidiSong;

/// Exactly one is above 0. The second is for SMPTE time, which takes no notice of the tempo.
typedef struct {
  int ticks_per_quarter;
  double ticks_per_second;
} MlsaMidiDivision;

/// Returns false if there is no memory.
bool mlsa_midi_song_add(MlsaMidiSong* song, MlsaMidiEvent event);

/// Puts the events in order and gives them their seconds. Only the channel messages remain.
void mlsa_midi_song_schedule(MlsaMidiSong* song, MlsaMidiDivision division);

void mlsa_midi_song_destroy(MlsaMidiSong* song);
