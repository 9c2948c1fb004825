// SPDX-License-Identifier: GPL-2.0-or-later
// Pairs each Note On with its own Note Off, where a key is struck again before it is lifted. The
// first Note Off would otherwise end the second note.
#pragma once

#include "io/midi/song.h"

/// Sets `dropped` and `restrikes`, among the events that are not dropped yet. The song must have
/// been scheduled.
void mlsa_midi_resolve_overlaps(MlsaMidiSong* song);
