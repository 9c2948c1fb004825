// SPDX-License-Identifier: GPL-2.0-or-later
// Standard MIDI Files of formats 0 and 1, bare or in a RIFF RMID wrapper.
#pragma once

#include "io/error.h"
#include "io/midi/song.h"

/// Tracks lie one after another and play together, so the whole file is held in memory.
enum { MLSA_MAX_MIDI_MIB = 8 };

/// Fills a zeroed song, which must be destroyed even after a failure.
bool mlsa_midi_load(const char* path, MlsaMidiSong* song, MlsaError* error);

/// The same, from the file's contents.
bool mlsa_midi_parse(const char* path, const uint8_t* bytes, size_t size, MlsaMidiSong* song,
                     MlsaError* error);
