// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/midi/song.h"

#include <stdlib.h>

// A file that gives no tempo is at 120 beats a minute.
enum { DEFAULT_QUARTER_US = 500000, FIRST_CAPACITY = 256 };

// Times are counted from the last change of tempo, so that rounding does not add up over events.
typedef struct {
  uint64_t tick;
  double seconds;
  uint32_t quarter_us;
} Tempo;

bool mlsa_midi_song_add(MlsaMidiSong* song, MlsaMidiEvent event) {
  if (song->count == song->capacity) {
    const size_t capacity = song->capacity ? 2 * song->capacity : FIRST_CAPACITY;
    MlsaMidiEvent* events = realloc(song->events, capacity * sizeof *events);
    if (!events) return false;
    song->events = events;
    song->capacity = capacity;
  }
  event.serial = (uint32_t)song->count;
  song->events[song->count++] = event;
  return true;
}

static int compare(const void* first, const void* second) {
  const MlsaMidiEvent* a = first;
  const MlsaMidiEvent* b = second;
  if (a->tick != b->tick) return a->tick < b->tick ? -1 : 1;
  return (a->serial > b->serial) - (a->serial < b->serial);
}

static double seconds_at(uint64_t tick, Tempo tempo, MlsaMidiDivision division) {
  if (division.ticks_per_second > 0) return (double)tick / division.ticks_per_second;
  return tempo.seconds +
         (double)(tick - tempo.tick) * tempo.quarter_us / (1e6 * division.ticks_per_quarter);
}

void mlsa_midi_song_schedule(MlsaMidiSong* song, MlsaMidiDivision division) {
  if (song->count > 0) qsort(song->events, song->count, sizeof *song->events, compare);
  Tempo tempo = {.quarter_us = DEFAULT_QUARTER_US};
  size_t kept = 0;
  for (size_t i = 0; i < song->count; ++i) {
    MlsaMidiEvent event = song->events[i];
    event.seconds = seconds_at(event.tick, tempo, division);
    if (event.quarter_us) {
      tempo = (Tempo){event.tick, event.seconds, event.quarter_us};
    } else {
      song->events[kept++] = event;
    }
  }
  song->count = kept;
  song->end_seconds = seconds_at(song->end_tick, tempo, division);
}

void mlsa_midi_song_destroy(MlsaMidiSong* song) {
  free(song->events);
  free(song->tracks);
  *song = (MlsaMidiSong){0};
}
