// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/notes/keyboard.h"

#include "dsp/core/hop.h"

enum {
  NOTE_OFF = 0x80,
  NOTE_ON = 0x90,
  KEY_PRESSURE = 0xA0,
  CONTROLLER = 0xB0,
  CHANNEL_PRESSURE = 0xD0,
  PITCH_BEND = 0xE0,
  SYSTEM_RESET = 0xFF,
};
enum { ALL_SOUND_OFF = 120, RESET_CONTROLLERS = 121, ALL_NOTES_OFF = 123 };
enum { MAX_DATA = MLSA_MIDI_MAX_DATA, BEND_CENTRE = 8192 };

static const float VIBRATO_HZ = 5.5F;  // a trained singer's

// In full scales a second. The first is as fast as makes no click.
static const float FASTEST_RISE = 200;
static const float FASTEST_FALL = 16;
static const float FASTEST_GAIN = 30;

// A release is an exponential decay toward a little under 0, so that it ends. From full scale it
// does so after this many time constants.
static const float RELEASE_TIME_CONSTANTS = 3;

// A sequencer may start a repeated note up to this long before it ends the last.
enum { OVERLAP_HOPS = 8 };

// Whether to give up `a` sooner than `b`: a fading note before a held one, the quieter of two
// fading notes, the older of two held.
static bool more_expendable(const MlsaNote* a, const MlsaNote* b) {
  if ((a->wanted > 0) != (b->wanted > 0)) return b->wanted > 0;
  if (a->pressed != b->pressed) return b->pressed;
  return a->wanted > 0 ? (int32_t)(a->serial - b->serial) < 0 : a->level < b->level;
}

// A key that is struck again takes over its last note. But the two sound side by side if their
// tunings differ, or if the last is still held under another id.
static bool takes_over(const MlsaNote* note, MlsaNoteEvent on) {
  return note->channel == on.channel && note->key == on.key && mlsa_note_sounds(note) &&
         note->tuning_semitones == on.semitones && (note->id == on.id || !note->pressed);
}

static MlsaNote* note_for(MlsaNotes* notes, MlsaNoteEvent on) {
  MlsaNote* choice = notes->notes;
  for (MlsaNote* note = notes->notes; note < notes->notes + MLSA_MAX_NOTES; ++note) {
    if (takes_over(note, on)) return note;
    if (more_expendable(note, choice)) choice = note;
  }
  return choice;
}

// In any tuning. A Note Off for this key and id cannot tell such a note from the new one.
static bool is_pressed(const MlsaNotes* notes, MlsaNoteEvent on) {
  bool found = false;
  for (const MlsaNote* note = notes->notes; note < notes->notes + MLSA_MAX_NOTES; ++note) {
    found |=
        note->pressed && note->channel == on.channel && note->key == on.key && note->id == on.id;
  }
  return found;
}

static bool press(MlsaNotes* notes, MlsaNoteEvent on) {
  if (on.channel < 0 || on.channel >= MLSA_MIDI_CHANNELS || on.key < 0 || on.key > MAX_DATA) {
    return false;
  }
  const bool first = mlsa_notes_newest(notes) == NULL;
  MlsaNote* note = note_for(notes, on);
  const bool restruck = is_pressed(notes, on);
  const float gain = mlsa_channels_gain(&notes->channels, on.channel);
  *note = (MlsaNote){
      .channel = on.channel,
      .key = on.key,
      .id = on.id,
      .tuning_semitones = on.semitones,
      .pressed = true,
      .wanted = mlsa_max(on.amount, 1.0F / MAX_DATA),
      .level = note->level,
      .serial = notes->serial++,
      .wanted_gain = gain,
      .gain = note->level > 0 ? note->gain : gain,
      .overlap_hops = restruck ? OVERLAP_HOPS : 0,
  };
  notes->cut = false;
  return first;
}

// A note that has no id is found by its key.
static bool applies_to(const MlsaNote* note, MlsaNoteEvent event) {
  return (event.channel == MLSA_ANY || event.channel == note->channel) &&
         (event.key == MLSA_ANY || event.key == note->key) &&
         (event.id == MLSA_ANY || event.id == note->id ||
          (note->id == MLSA_ANY && event.key != MLSA_ANY));
}

static void follow_pedal(const MlsaNotes* notes, MlsaNote* note) {
  if (!note->pressed && !mlsa_channels_pedal(&notes->channels, note->channel)) note->wanted = 0;
}

static void choke(MlsaNotes* notes, MlsaNote* note) {
  note->cut = true;
  note->pressed = false;
  note->wanted = 0;
  notes->cut = mlsa_notes_newest(notes) == NULL;
}

bool mlsa_notes_take(MlsaNotes* notes, MlsaNoteEvent event) {
  event.amount = mlsa_clamp(event.amount, 0, 1);
  event.semitones = isnan(event.semitones) ? 0 : mlsa_clamp(event.semitones, -MAX_DATA, MAX_DATA);
  if (event.action == MLSA_NOTE_ON) return press(notes, event);
  for (MlsaNote* note = notes->notes; note < notes->notes + MLSA_MAX_NOTES; ++note) {
    if (!applies_to(note, event)) continue;
    if (event.action == MLSA_NOTE_CHOKE) choke(notes, note);
    if (event.action == MLSA_NOTE_SLIDE) note->slide_semitones = event.semitones;
    if (event.action == MLSA_NOTE_PRESSURE) note->pressure = event.amount;
    if (event.action == MLSA_NOTE_OFF) {
      note->pressed &= note->overlap_hops > 0 && event.key != MLSA_ANY;
      note->overlap_hops = 0;
      follow_pedal(notes, note);
    }
  }
  return false;
}

// Brings the notes of a channel, and of its members, up to date with a controller. The mode
// messages above All Notes Off lift all keys too.
static void update_notes(MlsaNotes* notes, int channel, int controller) {
  notes->cut |= controller == ALL_SOUND_OFF;
  for (MlsaNote* note = notes->notes; note < notes->notes + MLSA_MAX_NOTES; ++note) {
    const int manager = mlsa_channels_manager(&notes->channels, note->channel);
    if (note->channel != channel && manager != channel) continue;
    if (controller == ALL_SOUND_OFF) choke(notes, note);
    if (controller == RESET_CONTROLLERS) note->pressure = 0;
    if (controller >= ALL_NOTES_OFF) note->pressed = false;
    follow_pedal(notes, note);
    note->wanted_gain = mlsa_channels_gain(&notes->channels, note->channel);
  }
}

static void reset(MlsaNotes* notes) {
  notes->channels = (MlsaChannels){0};
  for (int channel = 0; channel < MLSA_MIDI_CHANNELS; ++channel) {
    update_notes(notes, channel, ALL_SOUND_OFF);
  }
}

bool mlsa_notes_receive(MlsaNotes* notes, const uint8_t* message, size_t size) {
  if (size == 1 && message[0] == SYSTEM_RESET) reset(notes);
  if (size < 2 || message[1] > MAX_DATA) return false;
  const unsigned kind = message[0] & 0xF0U;
  const int channel = (int)(message[0] & 0x0FU);
  if (kind == CHANNEL_PRESSURE) notes->channels.at[channel].pressure = (float)message[1] / MAX_DATA;
  if (size != 3 || message[2] > MAX_DATA) return false;

  if (kind == CONTROLLER) {
    mlsa_channels_control(&notes->channels, channel, message[1], message[2]);
    update_notes(notes, channel, message[1]);
  } else if (kind == PITCH_BEND) {
    const int bend = message[2] * (MAX_DATA + 1) + message[1] - BEND_CENTRE;
    notes->channels.at[channel].bend = (float)bend / BEND_CENTRE;
  } else if (kind == NOTE_ON || kind == NOTE_OFF || kind == KEY_PRESSURE) {
    MlsaNoteAction action = kind == NOTE_ON && message[2] > 0 ? MLSA_NOTE_ON : MLSA_NOTE_OFF;
    if (kind == KEY_PRESSURE) action = MLSA_NOTE_PRESSURE;
    return mlsa_notes_take(notes, (MlsaNoteEvent){action, MLSA_ANY, channel, message[1],
                                                  .amount = (float)message[2] / MAX_DATA});
  }
  return false;
}

void mlsa_notes_next_hop(MlsaNotes* notes, MlsaArticulation articulation) {
  notes->articulation = articulation;
  notes->vibrato_turns = fmodf(notes->vibrato_turns + VIBRATO_HZ * MLSA_HOP_SECONDS, 1);
  notes->vibrato_semitones =
      articulation.vibrato_semitones * sinf(2 * MLSA_PI_F * notes->vibrato_turns);
  for (int i = 0; i < MLSA_MAX_NOTES; ++i) {
    notes->notes[i].overlap_hops -= notes->notes[i].overlap_hops > 0;
  }
}

float mlsa_notes_pressure(const MlsaNotes* notes) {
  float pressure = 0;
  for (int channel = 0; channel < MLSA_MIDI_CHANNELS; ++channel) {
    pressure = mlsa_max(pressure, notes->channels.at[channel].pressure);
  }
  for (int i = 0; i < MLSA_MAX_NOTES; ++i) {
    if (notes->notes[i].pressed) pressure = mlsa_max(pressure, notes->notes[i].pressure);
  }
  return pressure;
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

int mlsa_note_move(const MlsaNotes* notes, MlsaNote* note, float step_seconds, int count,
                   float* levels) {
  const MlsaArticulation* times = &notes->articulation;
  const bool attacks = times->attack_seconds * FASTEST_RISE > note->wanted;
  const float rise = step_seconds * (attacks ? note->wanted / times->attack_seconds : FASTEST_RISE);
  const float fastest_fall = step_seconds * (note->cut ? FASTEST_RISE : FASTEST_FALL);
  const bool releases = times->release_seconds > 0 && !note->cut;
  const float decay = releases ? step_seconds * RELEASE_TIME_CONSTANTS / times->release_seconds : 0;
  const float undershoot = 1 / expm1f(RELEASE_TIME_CONSTANTS);
  const float gain_step = FASTEST_GAIN * step_seconds;
  int done = 0;
  for (; done < count && mlsa_note_sounds(note); ++done) {
    const float fall =
        releases ? mlsa_min(decay * (note->level + undershoot), fastest_fall) : fastest_fall;
    note->level = mlsa_clamp(note->wanted, note->level - fall, note->level + rise);
    note->gain = mlsa_clamp(note->wanted_gain, note->gain - gain_step, note->gain + gain_step);
    levels[done] = note->level * note->gain;
  }
  return done;
}
