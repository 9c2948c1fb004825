// The events of a MIDI file's tracks, merged onto one time line.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef struct {
  double seconds;
  uint64_t tick;
  uint32_t serial;      ///< Keeps the file's order within a tick.
  uint32_t quarter_us;  ///< The new tempo, or 0 if this is a channel message.
  uint8_t message[3];
  uint8_t size;
} MlsaMidiEvent;

/// It starts zeroed.
typedef struct {
  MlsaMidiEvent* events;
  size_t count;
  size_t capacity;
  uint64_t end_tick;  ///< Of the longest track.
  double end_seconds;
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
