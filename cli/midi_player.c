// SPDX-License-Identifier: GPL-2.0-or-later

#include "cli/midi_player.h"

#include <lv2/midi/midi.h>
#include <math.h>

#include "cli/midi_muting.h"
#include "cli/warnings.h"
#include "dsp/notes/keyboard.h"
#include "io/midi/file.h"
#include "io/midi/overlaps.h"

bool mlsa_midi_player_open(MlsaMidiPlayer* player, const char* path, MlsaMidiChoice choice,
                           int rate_hz, MlsaError* error) {
  *player = (MlsaMidiPlayer){path, choice, rate_hz, .playing = true};
  if (!mlsa_midi_load(path, &player->song, error) ||
      !mlsa_midi_choose(&player->song, path, choice, &player->left_out, error)) {
    return false;
  }
  mlsa_midi_resolve_overlaps(&player->song);
  player->muted = mlsa_midi_muted_channels(&player->song);
  if (choice.channel || choice.track) mlsa_midi_unmute(&player->song, player->muted);
  return true;
}

// A double, since a file's times can outgrow any integer.
static double sample_at(const MlsaMidiPlayer* self, double seconds) {
  return round(seconds * self->rate_hz);
}

// A run of no samples makes the plugin take what is queued, and so empties a full buffer.
static void deliver(MlsaHost* host, const uint8_t* message, size_t size) {
  if (mlsa_host_send(host, 0, host->uris.midi_event, message, size)) return;
  mlsa_host_run(host, 0);
  mlsa_host_send(host, 0, host->uris.midi_event, message, size);
}

static void lift_keys_and_pedals(MlsaHost* host) {
  for (int channel = 0; channel < MLSA_MIDI_CHANNELS; ++channel) {
    const uint8_t status = (uint8_t)(LV2_MIDI_MSG_CONTROLLER + channel);
    deliver(host, (const uint8_t[]){status, LV2_MIDI_CTL_SUSTAIN, 0}, 3);
    deliver(host, (const uint8_t[]){status, LV2_MIDI_CTL_ALL_NOTES_OFF, 0}, 3);
  }
}

int mlsa_midi_player_send(MlsaMidiPlayer* player, MlsaHost* host, int64_t sample, int limit) {
  const MlsaMidiSong* song = &player->song;
  while (player->playing) {
    const MlsaMidiEvent* event = player->next < song->count ? &song->events[player->next] : NULL;
    const double wait =
        sample_at(player, event ? event->seconds : song->end_seconds) - (double)sample;
    if (wait > 0) return (int)fmin(wait, limit);
    if (event) {
      if (event->restrikes) {
        deliver(host, (const uint8_t[]){event->message[0], event->message[1], 0}, 3);
      }
      if (!event->dropped) deliver(host, event->message, event->size);
      ++player->next;
    } else {
      lift_keys_and_pedals(host);
      player->playing = false;
    }
  }
  return limit;
}

// NULL if none is played.
static const MlsaMidiEvent* first_note(const MlsaMidiSong* song) {
  for (size_t i = 0; i < song->count; ++i) {
    if (mlsa_midi_is_strike(&song->events[i]) && !song->events[i].dropped) return &song->events[i];
  }
  return NULL;
}

static void warn_of_muting(const MlsaMidiPlayer* self) {
  const bool is_chosen = self->choice.channel || self->choice.track;
  for (unsigned channel = 1; channel <= MLSA_MIDI_CHANNELS; ++channel) {
    if (!(self->muted >> (channel - 1) & 1U)) continue;
    mlsa_warn("%s mutes channel %u by its volume or velocity; %s", self->path, channel,
              is_chosen ? "it was played at the usual level" : "--midi-channel plays it aloud");
  }
}

void mlsa_midi_player_warn(const MlsaMidiPlayer* player, int64_t in_samples) {
  const MlsaMidiEvent* first = first_note(&player->song);
  const int channel = player->choice.channel;
  mlsa_warn_if_any(&player->song.warning);
  warn_of_muting(player);
  if (!first && !player->left_out) {
    mlsa_warn("%s has no notes", player->path);
  } else if (!first && channel) {
    mlsa_warn("%s has no notes on channel %d; its first is on channel %d", player->path, channel,
              player->left_out);
  } else if (player->left_out && !channel) {
    mlsa_warn("%s has %s on channel %d, which were left out as drums; --midi-channel %d plays them",
              player->path, first ? "notes" : "all its notes", MLSA_DRUM_CHANNEL,
              MLSA_DRUM_CHANNEL);
  }
  if (first && sample_at(player, first->seconds) >= (double)in_samples) {
    mlsa_warn("no note of %s was played: the first starts at %.2f s, and IN ends at %.2f s",
              player->path, first->seconds, (double)in_samples / player->rate_hz);
  }
}

void mlsa_midi_player_close(MlsaMidiPlayer* player) {
  mlsa_midi_song_destroy(&player->song);
}
