// SPDX-License-Identifier: GPL-2.0-or-later
// The events in one track of a Standard MIDI File.
#pragma once

#include "io/error.h"
#include "io/midi/song.h"

typedef struct {
  const char* path;
  int number;           ///< Counted from 1.
  const uint8_t* file;  ///< Messages count bytes from here.
  const uint8_t* at;
  const uint8_t* end;
} MlsaMidiTrack;

/// Adds its channel messages and changes of tempo to the song, and skips all other events.
bool mlsa_midi_track_read(MlsaMidiTrack track, MlsaMidiSong* song, MlsaError* error);
