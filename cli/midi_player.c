#include "cli/midi_player.h"

#include <lv2/midi/midi.h>
#include <math.h>

#include "cli/warnings.h"
#include "dsp/notes/keyboard.h"
#include "io/midi/file.h"

// In General MIDI this channel's keys name drums. As pitches they would clash with the tune.
enum { DRUM_CHANNEL = 10 };

bool mlsa_midi_player_open(MlsaMidiPlayer* player, const char* path, int channel, int rate_hz,
                           MlsaError* error) {
  *player = (MlsaMidiPlayer){path, channel, rate_hz, .playing = true};
  return mlsa_midi_load(path, &player->song, error);
}

static int channel_of(const MlsaMidiEvent* event) {
  return event->message[0] % MLSA_MIDI_CHANNELS + 1;
}

static bool is_played(const MlsaMidiPlayer* self, const MlsaMidiEvent* event) {
  return self->channel ? channel_of(event) == self->channel : channel_of(event) != DRUM_CHANNEL;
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

int mlsa_midi_player_send(MlsaMidiPlayer* player, MlsaHost* host, int64_t sample, int most) {
  const MlsaMidiSong* song = &player->song;
  while (player->playing) {
    const MlsaMidiEvent* event = player->next < song->count ? &song->events[player->next] : NULL;
    const double wait =
        sample_at(player, event ? event->seconds : song->end_seconds) - (double)sample;
    if (wait > 0) return (int)fmin(wait, most);
    if (event) {
      if (is_played(player, event)) deliver(host, event->message, event->size);
      ++player->next;
    } else {
      lift_keys_and_pedals(host);
      player->playing = false;
    }
  }
  return most;
}

// The first of those that are played, or of those that are not; NULL if there is none.
static const MlsaMidiEvent* first_note(const MlsaMidiPlayer* self, bool played) {
  for (size_t i = 0; i < self->song.count; ++i) {
    const MlsaMidiEvent* event = &self->song.events[i];
    const bool starts =
        lv2_midi_message_type(event->message) == LV2_MIDI_MSG_NOTE_ON && event->message[2] > 0;
    if (starts && is_played(self, event) == played) return event;
  }
  return NULL;
}

void mlsa_midi_player_warn(const MlsaMidiPlayer* player, int64_t in_samples) {
  const MlsaMidiEvent* first = first_note(player, true);
  const MlsaMidiEvent* left_out = first_note(player, false);
  if (!first && !left_out) {
    mlsa_warn("%s has no notes", player->path);
  } else if (!first && player->channel) {
    mlsa_warn("%s has no notes on channel %d; its first is on channel %d", player->path,
              player->channel, channel_of(left_out));
  } else if (left_out && !player->channel) {
    mlsa_warn("%s has %s on channel %d, which were left out as drums; --midi-channel %d plays them",
              player->path, first ? "notes" : "all its notes", DRUM_CHANNEL, DRUM_CHANNEL);
  }
  if (first && sample_at(player, first->seconds) >= (double)in_samples) {
    mlsa_warn("no note of %s was played: the first starts at %.2f s, and IN ends at %.2f s",
              player->path, first->seconds, (double)in_samples / player->rate_hz);
  }
}

void mlsa_midi_player_close(MlsaMidiPlayer* player) {
  mlsa_midi_song_destroy(&player->song);
}
