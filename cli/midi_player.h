// SPDX-License-Identifier: GPL-2.0-or-later
// Plays a MIDI file into the plugin.
#pragma once

#include "cli/host/host.h"
#include "cli/midi_choice.h"

/// It starts zeroed, and then plays nothing.
typedef struct {
  const char* path;
  MlsaMidiChoice choice;
  int rate_hz;
  MlsaMidiSong song;
  int left_out;    ///< The channel of the first note that was left out, or 0.
  unsigned muted;  ///< See mlsa_midi_muted_channels.
  size_t next;
  bool playing;
} MlsaMidiPlayer;

bool mlsa_midi_player_open(MlsaMidiPlayer* player, const char* path, MlsaMidiChoice choice,
                           int rate_hz, MlsaError* error);

/// Sends every event that is due by this sample of the file's time. Returns how many samples may be
/// run before the next call: from 1 to `limit`.
int mlsa_midi_player_send(MlsaMidiPlayer* player, MlsaHost* host, int64_t sample, int limit);

/// Warns of drums that were left out, of muted parts, and if no note started within this length of
/// input.
void mlsa_midi_player_warn(const MlsaMidiPlayer* player, int64_t in_samples);

void mlsa_midi_player_close(MlsaMidiPlayer* player);
