#include "dsp/notes/keyboard.h"

enum { NOTE_OFF = 0x80, NOTE_ON = 0x90, CONTROLLER = 0xB0, PITCH_BEND = 0xE0 };
enum { SUSTAIN = 64, ALL_SOUND_OFF = 120, RESET_CONTROLLERS = 121, ALL_NOTES_OFF = 123 };
enum { MAX_DATA = 127, BEND_CENTRE = 8192, BEND_SEMITONES = 2 };

// Whether to give up `a` sooner than `b`: a fading note before a held one, the quieter of two
// fading notes, the older of two held.
static bool more_expendable(const MlsaNote* a, const MlsaNote* b) {
  if ((a->wanted > 0) != (b->wanted > 0)) return b->wanted > 0;
  if (a->pressed != b->pressed) return b->pressed;
  return a->wanted > 0 ? (int32_t)(a->serial - b->serial) < 0 : a->level < b->level;
}

static MlsaNote* note_for(MlsaNotes* notes, int key) {
  MlsaNote* choice = notes->notes;
  for (MlsaNote* note = notes->notes; note < notes->notes + MLSA_MAX_NOTES; ++note) {
    if (note->key == key && mlsa_note_sounds(note)) return note;
    if (more_expendable(note, choice)) choice = note;
  }
  return choice;
}

static bool press(MlsaNotes* notes, int key, int velocity) {
  bool first = true;
  for (int i = 0; i < MLSA_MAX_NOTES; ++i) first = first && notes->notes[i].wanted == 0;
  MlsaNote* note = note_for(notes, key);
  *note = (MlsaNote){key, true, (float)velocity / MAX_DATA, note->level, notes->serial++};
  return first;
}

static void lift(MlsaNotes* notes, int lowest_key, int highest_key) {
  for (MlsaNote* note = notes->notes; note < notes->notes + MLSA_MAX_NOTES; ++note) {
    if (note->key >= lowest_key && note->key <= highest_key) note->pressed = false;
  }
}

static void control(MlsaNotes* notes, int controller, int value) {
  // The mode messages above All Notes Off end all notes too. Hosts send these to stop everything,
  // so they lift the pedal as well.
  const bool stop = controller == ALL_SOUND_OFF || controller >= ALL_NOTES_OFF;
  if (controller == SUSTAIN) notes->pedal = value > MAX_DATA / 2;
  if (controller == RESET_CONTROLLERS) notes->bend_semitones = 0;
  if (controller == RESET_CONTROLLERS || stop) notes->pedal = false;
  if (stop) lift(notes, 0, MAX_DATA);
}

bool mlsa_notes_receive(MlsaNotes* notes, const uint8_t* message, size_t size) {
  if (size != 3 || message[1] > MAX_DATA || message[2] > MAX_DATA) return false;
  const unsigned kind = message[0] & 0xF0U;
  if (kind == NOTE_ON && message[2] > 0) return press(notes, message[1], message[2]);

  if (kind == NOTE_ON || kind == NOTE_OFF) lift(notes, message[1], message[1]);
  if (kind == CONTROLLER) control(notes, message[1], message[2]);
  if (kind == PITCH_BEND) {
    const int bend = message[2] * (MAX_DATA + 1) + message[1] - BEND_CENTRE;
    notes->bend_semitones = (float)(BEND_SEMITONES * bend) / BEND_CENTRE;
  }
  for (MlsaNote* note = notes->notes; note < notes->notes + MLSA_MAX_NOTES; ++note) {
    if (!note->pressed && !notes->pedal) note->wanted = 0;
  }
  return false;
}

void mlsa_notes_settle(MlsaNotes* notes) {
  for (int i = 0; i < MLSA_MAX_NOTES; ++i) notes->notes[i].level = notes->notes[i].wanted;
}
