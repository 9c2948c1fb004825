// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/notes/keyboard.h"

enum { NOTE_OFF = 0x80, NOTE_ON = 0x90, CONTROLLER = 0xB0, PITCH_BEND = 0xE0, SYSTEM_RESET = 0xFF };
enum { ALL_SOUND_OFF = 120, ALL_NOTES_OFF = 123 };
enum { MAX_DATA = 127, BEND_CENTRE = 8192 };

// A sequencer may start a repeated note up to this long before it ends the last.
enum { OVERLAP_HOPS = 8 };

// Whether to give up `a` sooner than `b`: a fading note before a held one, the quieter of two
// fading notes, the older of two held.
static bool more_expendable(const MlsaNote* a, const MlsaNote* b) {
  if ((a->wanted > 0) != (b->wanted > 0)) return b->wanted > 0;
  if (a->pressed != b->pressed) return b->pressed;
  return a->wanted > 0 ? (int32_t)(a->serial - b->serial) < 0 : a->level < b->level;
}

static MlsaNote* note_for(MlsaNotes* notes, int channel, int key) {
  MlsaNote* choice = notes->notes;
  for (MlsaNote* note = notes->notes; note < notes->notes + MLSA_MAX_NOTES; ++note) {
    if (note->channel == channel && note->key == key && mlsa_note_sounds(note)) return note;
    if (more_expendable(note, choice)) choice = note;
  }
  return choice;
}

static bool press(MlsaNotes* notes, int channel, int key, int velocity) {
  bool first = true;
  for (int i = 0; i < MLSA_MAX_NOTES; ++i) first = first && notes->notes[i].wanted == 0;
  MlsaNote* note = note_for(notes, channel, key);
  const bool restruck = note->pressed && note->channel == channel && note->key == key;
  const float gain = mlsa_channels_gain(&notes->channels, channel);
  *note = (MlsaNote){
      .channel = channel,
      .key = key,
      .pressed = true,
      .wanted = (float)velocity / MAX_DATA,
      .level = note->level,
      .serial = notes->serial++,
      .wanted_gain = gain,
      .gain = note->level > 0 ? note->gain : gain,
      .overlap_hops = restruck ? OVERLAP_HOPS : 0,
  };
  return first;
}

// Brings the notes of a channel, and of its members, up to date with a message. The mode messages
// above All Notes Off lift all keys too.
static void update_notes(MlsaNotes* notes, int channel, unsigned kind, int number) {
  const bool cut = kind == CONTROLLER && number == ALL_SOUND_OFF;
  const bool all = cut || (kind == CONTROLLER && number >= ALL_NOTES_OFF);
  const bool one = kind == NOTE_ON || kind == NOTE_OFF;
  for (MlsaNote* note = notes->notes; note < notes->notes + MLSA_MAX_NOTES; ++note) {
    const bool own = note->channel == channel;
    if (!own && mlsa_channels_manager(&notes->channels, note->channel) != channel) continue;
    if (one && own && note->key == number) {
      note->pressed &= note->overlap_hops > 0;
      note->overlap_hops = 0;
    }
    note->pressed &= !all;
    note->cut |= cut;
    if (cut || (!note->pressed && !mlsa_channels_pedal(&notes->channels, note->channel))) {
      note->wanted = 0;
    }
    note->wanted_gain = mlsa_channels_gain(&notes->channels, note->channel);
  }
}

static void reset(MlsaNotes* notes) {
  notes->channels = (MlsaChannels){0};
  for (int channel = 0; channel < MLSA_MIDI_CHANNELS; ++channel) {
    update_notes(notes, channel, CONTROLLER, ALL_SOUND_OFF);
  }
}

bool mlsa_notes_receive(MlsaNotes* notes, const uint8_t* message, size_t size) {
  if (size == 1 && message[0] == SYSTEM_RESET) reset(notes);
  if (size != 3 || message[1] > MAX_DATA || message[2] > MAX_DATA) return false;
  const unsigned kind = message[0] & 0xF0U;
  const int channel = (int)(message[0] & 0x0FU);
  if (kind == NOTE_ON && message[2] > 0) return press(notes, channel, message[1], message[2]);

  if (kind == CONTROLLER) mlsa_channels_control(&notes->channels, channel, message[1], message[2]);
  if (kind == PITCH_BEND) {
    const int bend = message[2] * (MAX_DATA + 1) + message[1] - BEND_CENTRE;
    notes->channels.at[channel].bend = (float)bend / BEND_CENTRE;
  }
  update_notes(notes, channel, kind, message[1]);
  return false;
}

void mlsa_notes_next_hop(MlsaNotes* notes) {
  for (int i = 0; i < MLSA_MAX_NOTES; ++i) {
    notes->notes[i].overlap_hops -= notes->notes[i].overlap_hops > 0;
  }
}

const MlsaNote* mlsa_notes_newest(const MlsaNotes* notes) {
  const MlsaNote* newest = NULL;
  for (const MlsaNote* note = notes->notes; note < notes->notes + MLSA_MAX_NOTES; ++note) {
    if (note->wanted > 0 && (!newest || more_expendable(newest, note))) newest = note;
  }
  return newest;
}

void mlsa_notes_settle(MlsaNotes* notes) {
  for (int i = 0; i < MLSA_MAX_NOTES; ++i) notes->notes[i].level = notes->notes[i].wanted;
}
