// SPDX-License-Identifier: GPL-2.0-or-later
// Which notes of a MIDI file are played: those of a track, of a channel, or all but the drums.
#pragma once

#include "io/midi/song.h"

/// In General MIDI this channel's keys name drums. As pitches they would clash with the tune.
enum { MLSA_DRUM_CHANNEL = 10 };

typedef struct {
  int channel;  ///< The only one to play, counted from 1. With 0, all but the drums are played.
  const char* track;  ///< The number or the name of the only one to play, or NULL.
} MlsaMidiChoice;

/// Drops the events that are not played. `*left_out` becomes the channel of the first note that was
/// dropped for its channel, or 0. Fails, with a list of the tracks, if no track matches.
bool mlsa_midi_choose(MlsaMidiSong* song, const char* path, MlsaMidiChoice choice, int* left_out,
                      MlsaError* error);
