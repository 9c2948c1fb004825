// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/midi/track.h"

#include <string.h>

#include "io/bytes.h"
#include "io/utf8.h"

enum { PROGRAM = 0xC0, PITCH_BEND = 0xE0, SYSEX = 0xF0, SYSEX_PART = 0xF7, META = 0xFF };
enum { TRACK_NAME = 3, END_OF_TRACK = 0x2F, TEMPO = 0x51, TEMPO_BYTES = 3 };
enum { MAX_DATA = 0x7F, MAX_NUMBER_BYTES = 4 };

typedef struct {
  MlsaMidiTrack track;
  MlsaMidiSong* song;
  MlsaError* error;
  const uint8_t* event;  ///< Where the one being read starts.
  uint64_t tick;
  uint8_t running_status;
} Reader;

static bool damaged(const Reader* self, const char* cause) {
  return MLSA_FAIL(self->error, "%s is damaged in track %d, at byte %td: %s", self->track.path,
                   self->track.number, self->event - self->track.file, cause);
}

// One bad value need not stop a song. Always returns true.
static bool overlook(const Reader* self, const char* cause) {
  if (self->song->warning.text[0]) return true;
  mlsa_error_set(&self->song->warning, "%s has a bad value in track %d, at byte %td: %s",
                 self->track.path, self->track.number, self->event - self->track.file, cause);
  return true;
}

static bool take(Reader* self, size_t count, const uint8_t** bytes) {
  *bytes = self->track.at;
  if (count > (size_t)(self->track.end - self->track.at)) {
    return damaged(self, "an event runs past the end of the track");
  }
  self->track.at += count;
  return true;
}

// Seven bits a byte, highest first. The top bit says that more follow.
static bool take_number(Reader* self, uint32_t* number) {
  *number = 0;
  for (int i = 0; i < MAX_NUMBER_BYTES; ++i) {
    const uint8_t* byte = NULL;
    if (!take(self, 1, &byte)) return false;
    *number = *number << 7U | (*byte & (unsigned)MAX_DATA);
    if (*byte <= MAX_DATA) return true;
  }
  return damaged(self, "a time or a length has more than 4 bytes");
}

static bool take_sized(Reader* self, uint32_t* size, const uint8_t** bytes) {
  return take_number(self, size) && take(self, *size, bytes);
}

static bool add(const Reader* self, MlsaMidiEvent event) {
  event.tick = self->tick;
  event.track = self->track.number - 1;
  self->song->tracks[event.track].has_notes |= mlsa_midi_is_strike(&event);
  return mlsa_midi_song_add(self->song, event) || MLSA_FAIL(self->error, "out of memory");
}

// What is not UTF-8 is taken as Latin-1, which older files use. Control codes are left out.
static void read_name(const uint8_t* data, uint32_t size, char* name) {
  char raw[MLSA_MIDI_NAME_BYTES / 2] = "";
  memcpy(raw, data, size < sizeof raw ? size : sizeof raw - 1);
  char* end = name;
  for (const char* at = raw + strspn(raw, " "); *at;) {
    const size_t bytes = mlsa_utf8_printable_bytes(at);
    memcpy(end, at, bytes);
    end += bytes;
    if (bytes == 0 && (uint8_t)*at >= 0xA0) end = mlsa_utf8_put(end, (uint8_t)*at);
    at += bytes ? bytes : 1;
  }
  while (end > name && end[-1] == ' ') --end;
  *end = '\0';
}

static bool read_meta(Reader* self) {
  const uint8_t* type = NULL;
  const uint8_t* data = NULL;
  uint32_t size = 0;
  if (!take(self, 1, &type) || !take_sized(self, &size, &data)) return false;
  if (*type == END_OF_TRACK) self->track.at = self->track.end;
  char* name = self->song->tracks[self->track.number - 1].name;
  if (*type == TRACK_NAME && !*name) read_name(data, size, name);
  if (*type != TEMPO) return true;
  if (size < TEMPO_BYTES) return overlook(self, "a tempo has fewer than 3 bytes, and was skipped");
  const uint32_t quarter_us = (uint32_t)mlsa_bytes_get(data, TEMPO_BYTES, true);
  if (quarter_us == 0) return overlook(self, "a tempo gives a beat no length, and was skipped");
  return add(self, (MlsaMidiEvent){.quarter_us = quarter_us});
}

static bool read_message(Reader* self) {
  const uint8_t status = self->running_status;
  if (!status) return damaged(self, "a message has no status byte");
  const size_t count = status >= PROGRAM && status < PITCH_BEND ? 1 : 2;
  const uint8_t* data = NULL;
  if (!take(self, count, &data)) return false;
  MlsaMidiEvent event = {.message = {status}, .size = (uint8_t)(1 + count)};
  memcpy(event.message + 1, data, count);
  if (data[0] > MAX_DATA) return overlook(self, "a message has a number over 127, and was skipped");
  if (event.message[2] > MAX_DATA) {
    overlook(self, "a message has a value over 127, which was taken as 127");
    event.message[2] = MAX_DATA;
  }
  return add(self, event);
}

// The standard has sysex and meta events cancel running status. It is kept across them, which
// changes nothing in a correct file, and reads one whose writer overlooked the rule.
static bool read_event(Reader* self) {
  self->event = self->track.at;
  uint32_t number = 0;
  const uint8_t* first = NULL;
  if (!take_number(self, &number) || !take(self, 1, &first)) return false;
  self->tick += number;
  if (*first == META) return read_meta(self);
  if (*first == SYSEX || *first == SYSEX_PART) return take_sized(self, &number, &first);
  if (*first > SYSEX) return damaged(self, "a system message has no place in a file");
  if (*first > MAX_DATA) {
    self->running_status = *first;
  } else {
    self->track.at = first;
  }
  return read_message(self);
}

bool mlsa_midi_track_read(MlsaMidiTrack track, MlsaMidiSong* song, MlsaError* error) {
  Reader self = {.track = track, .song = song, .error = error};
  while (self.track.at < self.track.end) {
    if (!read_event(&self)) return false;
  }
  if (self.tick > song->end_tick) song->end_tick = self.tick;
  return true;
}
