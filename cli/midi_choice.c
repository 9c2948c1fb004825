// SPDX-License-Identifier: GPL-2.0-or-later

#include "cli/midi_choice.h"

#include <lv2/midi/midi.h>
#include <stdio.h>
#include <stdlib.h>
#include <strings.h>

#include "dsp/notes/zones.h"

static bool is_wanted(const MlsaMidiSong* song, int track, const char* wanted) {
  char* end = NULL;
  const long number = strtol(wanted, &end, 10);
  if (end != wanted && !*end) return number == track + 1;
  return *wanted && strcasecmp(song->tracks[track].name, wanted) == 0;
}

static bool check_track(const MlsaMidiSong* song, const char* path, const char* wanted,
                        MlsaError* error) {
  char list[MLSA_ERROR_SIZE] = "";
  for (int track = 0; track < song->track_count; ++track) {
    if (!song->tracks[track].has_notes) continue;
    if (is_wanted(song, track, wanted)) return true;
    const char* name = song->tracks[track].name;
    char entry[2 * MLSA_MIDI_NAME_BYTES];
    snprintf(entry, sizeof entry, *name ? "%d '%s'" : "%d%s", track + 1, name);
    mlsa_list_append(list, sizeof list, entry);
  }
  return MLSA_FAIL(error, "%s has no track '%s' with notes; %s%s", path, wanted,
                   *list ? "there are " : "it has none", list);
}

bool mlsa_midi_choose(MlsaMidiSong* song, const char* path, MlsaMidiChoice choice, int* left_out,
                      MlsaError* error) {
  if (choice.track && !check_track(song, path, choice.track, error)) return false;
  MlsaChannels channels = {0};
  *left_out = 0;
  for (MlsaMidiEvent* event = song->events; event < song->events + song->count; ++event) {
    // A track without notes may hold the pedal or the zones for all the others.
    event->dropped = choice.track && song->tracks[event->track].has_notes &&
                     !is_wanted(song, event->track, choice.track);
    if (event->dropped) continue;
    const int channel = event->message[0] % MLSA_MIDI_CHANNELS;
    if (lv2_midi_message_type(event->message) == LV2_MIDI_MSG_CONTROLLER) {
      mlsa_channels_control(&channels, channel, event->message[1], event->message[2]);
    }
    const bool drums =
        channel + 1 == MLSA_DRUM_CHANNEL && mlsa_channels_manager(&channels, channel) < 0;
    event->dropped =
        mlsa_midi_is_strike(event) && (choice.channel ? channel + 1 != choice.channel : drums);
    if (event->dropped && *left_out == 0) *left_out = channel + 1;
  }
  return true;
}
