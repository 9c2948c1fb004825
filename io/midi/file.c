// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/midi/file.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "io/bytes.h"
#include "io/midi/track.h"

enum { ID_BYTES = 4, CHUNK_HEAD_BYTES = 8, RIFF_HEAD_BYTES = 12, HEADER_BYTES = 6 };
enum { MAX_BYTES = MLSA_MAX_MIDI_MIB * 1024 * 1024 };

typedef struct {
  const uint8_t* at;
  size_t size;
} Bytes;

typedef struct {
  int track_count;
  MlsaMidiDivision division;
} Header;

static bool has_id(Bytes bytes, size_t offset, const char* id) {
  return bytes.size >= offset + ID_BYTES && memcmp(bytes.at + offset, id, ID_BYTES) == 0;
}

static void skip(Bytes* bytes, size_t count) {
  if (count > bytes->size) count = bytes->size;
  *bytes = (Bytes){bytes->at + count, bytes->size - count};
}

// Returns false if the chunk is not all there.
static bool take_chunk(Bytes* rest, bool big_endian, Bytes* body) {
  if (rest->size < CHUNK_HEAD_BYTES) return false;
  const uint64_t size = mlsa_bytes_get(rest->at + ID_BYTES, 4, big_endian);
  if (size > rest->size - CHUNK_HEAD_BYTES) return false;
  *body = (Bytes){rest->at + CHUNK_HEAD_BYTES, (size_t)size};
  skip(rest, CHUNK_HEAD_BYTES + body->size);
  return true;
}

// The file inside gives its own lengths, so those of the wrapper and its data are not needed.
static bool unwrap(const char* path, Bytes* rest, MlsaError* error) {
  skip(rest, RIFF_HEAD_BYTES);
  while (!has_id(*rest, 0, "data")) {
    Bytes body;
    if (!take_chunk(rest, false, &body)) {
      return MLSA_FAIL(error, "%s is an RMID file with no MIDI data", path);
    }
    skip(rest, body.size % 2);
  }
  skip(rest, CHUNK_HEAD_BYTES);
  return true;
}

// A negative first byte is SMPTE's frames a second, where 29 stands for drop-frame time.
static bool read_division(const char* path, const uint8_t* bytes, MlsaMidiDivision* division,
                          MlsaError* error) {
  if (bytes[0] <= INT8_MAX) {
    *division = (MlsaMidiDivision){.ticks_per_quarter = (int)mlsa_bytes_get(bytes, 2, true)};
  } else {
    const int frames = UINT8_MAX + 1 - bytes[0];
    if (frames != 24 && frames != 25 && frames != 29 && frames != 30) {
      return MLSA_FAIL(error, "%s is damaged: SMPTE time has no rate of %d frames a second", path,
                       frames);
    }
    const double frame_hz = frames == 29 ? 30 / 1.001 : frames;
    *division = (MlsaMidiDivision){.ticks_per_second = frame_hz * bytes[1]};
  }
  return division->ticks_per_quarter > 0 || division->ticks_per_second > 0 ||
         MLSA_FAIL(error, "%s is damaged: its time division is 0 ticks", path);
}

static bool read_header(const char* path, Bytes* rest, Header* header, MlsaError* error) {
  Bytes body;
  if (!take_chunk(rest, true, &body) || body.size < HEADER_BYTES) {
    return MLSA_FAIL(error, "%s is cut short in its header", path);
  }
  const int format = (int)mlsa_bytes_get(body.at, 2, true);
  if (format == 2) {
    return MLSA_FAIL(error,
                     "%s is of MIDI format 2, a set of separate patterns; save it as format 0 or 1",
                     path);
  }
  if (format > 2) return MLSA_FAIL(error, "%s is damaged: MIDI has no format %d", path, format);
  header->track_count = (int)mlsa_bytes_get(body.at + 2, 2, true);
  if (header->track_count == 0) return MLSA_FAIL(error, "%s has no tracks", path);
  return read_division(path, body.at + 4, &header->division, error);
}

bool mlsa_midi_parse(const char* path, const uint8_t* bytes, size_t size, MlsaMidiSong* song,
                     MlsaError* error) {
  if (size == 0) return MLSA_FAIL(error, "%s is empty", path);
  Bytes rest = {bytes, size};
  const bool wrapped = has_id(rest, 0, "RIFF") && has_id(rest, CHUNK_HEAD_BYTES, "RMID");
  if (!wrapped && !has_id(rest, 0, "MThd")) {
    return MLSA_FAIL(error, "%s is not a Standard MIDI File", path);
  }
  if (size > MAX_BYTES) {
    return MLSA_FAIL(error, "%s is over %d MiB, the limit for a MIDI file", path,
                     MLSA_MAX_MIDI_MIB);
  }
  if (wrapped && !unwrap(path, &rest, error)) return false;
  if (!has_id(rest, 0, "MThd")) return MLSA_FAIL(error, "%s wraps no Standard MIDI File", path);
  Header header;
  if (!read_header(path, &rest, &header, error)) return false;

  song->tracks = calloc((size_t)header.track_count, sizeof *song->tracks);
  if (!song->tracks) return MLSA_FAIL(error, "out of memory");
  song->track_count = header.track_count;

  for (int number = 1; number <= header.track_count;) {
    const bool is_track = has_id(rest, 0, "MTrk");
    Bytes body;
    if (!take_chunk(&rest, true, &body)) {
      return MLSA_FAIL(error, "%s is cut short or damaged: track %d of %d is %s", path, number,
                       header.track_count, is_track ? "not all there" : "missing");
    }
    if (!is_track) continue;
    const MlsaMidiTrack track = {path, number++, bytes, body.at, body.at + body.size};
    if (!mlsa_midi_track_read(track, song, error)) return false;
  }
  mlsa_midi_song_schedule(song, header.division);
  return true;
}

static bool fail_to_read(const char* path, MlsaError* error) {
  return errno == EISDIR ? MLSA_FAIL(error, "%s is a folder", path)
                         : MLSA_FAIL(error, "cannot read %s: %s", path, strerror(errno));
}

bool mlsa_midi_load(const char* path, MlsaMidiSong* song, MlsaError* error) {
  FILE* file = fopen(path, "rb");
  if (!file) return fail_to_read(path, error);
  uint8_t* bytes = malloc(MAX_BYTES + 1);  // one more shows that the file is over the limit
  const size_t size = bytes ? fread(bytes, 1, MAX_BYTES + 1, file) : 0;
  const bool fine = !bytes || ferror(file) ? fail_to_read(path, error)
                                           : mlsa_midi_parse(path, bytes, size, song, error);
  free(bytes);
  fclose(file);
  return fine;
}
