// SPDX-License-Identifier: GPL-2.0-or-later
// Finds the parts of a MIDI file that are muted, as a karaoke file's tune is.
#pragma once

#include "io/midi/song.h"

/// A bit for each channel whose played notes are all muted by their volume, expression or velocity.
unsigned mlsa_midi_muted_channels(const MlsaMidiSong* song);

/// Has the notes of those channels play at the usual level.
void mlsa_midi_unmute(MlsaMidiSong* song, unsigned channels);
