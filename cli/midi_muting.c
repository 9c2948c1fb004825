// SPDX-License-Identifier: GPL-2.0-or-later

#include "cli/midi_muting.h"

#include <lv2/midi/midi.h>

#include "dsp/notes/keyboard.h"

// Of the usual level: -24 dB, as with a velocity of 6 or a volume of 25.
static const float MUTED = 0.063F;

static unsigned channel_of(const MlsaMidiEvent* event) {
  return event->message[0] % MLSA_MIDI_CHANNELS;
}

// A note may swell from nothing, so it is heard out. What lasts no time does not count.
unsigned mlsa_midi_muted_channels(const MlsaMidiSong* song) {
  MlsaNotes keyboard = {0};
  unsigned played = 0;
  unsigned heard = 0;
  for (size_t i = 0; i < song->count; ++i) {
    const MlsaMidiEvent* event = &song->events[i];
    if (!event->dropped) mlsa_notes_receive(&keyboard, event->message, event->size);
    if (i + 1 < song->count && event[1].seconds == event->seconds) continue;
    for (const MlsaNote* note = keyboard.notes; note < keyboard.notes + MLSA_MAX_NOTES; ++note) {
      const unsigned bit = note->wanted > 0 ? 1U << (unsigned)note->channel : 0;
      played |= bit;
      if (note->wanted * note->wanted_gain > MUTED * MLSA_USUAL_VELOCITY) heard |= bit;
    }
  }
  return played & ~heard;
}

void mlsa_midi_unmute(MlsaMidiSong* song, unsigned channels) {
  for (MlsaMidiEvent* event = song->events; event < song->events + song->count; ++event) {
    if (!(channels >> channel_of(event) & 1U)) continue;
    if (mlsa_midi_is_strike(event)) {
      event->message[2] = (uint8_t)lroundf(MLSA_USUAL_VELOCITY * MLSA_MIDI_MAX_DATA);
    }
    event->dropped |= lv2_midi_message_type(event->message) == LV2_MIDI_MSG_CONTROLLER &&
                      (event->message[1] == LV2_MIDI_CTL_MSB_MAIN_VOLUME ||
                       event->message[1] == LV2_MIDI_CTL_MSB_EXPRESSION);
  }
}
