// SPDX-License-Identifier: GPL-2.0-or-later

#include "cli/notes.h"

#include <ctype.h>
#include <lv2/midi/midi.h>
#include <stdlib.h>
#include <string.h>

#include "dsp/notes/keyboard.h"

enum { VELOCITY = 100, HIGHEST_KEY = 127 };

// Reads a name such as F#3 or Bb2, or a MIDI number. Returns -1 if it is neither.
static long read_key(const char* text, char** end) {
  static const char SCALE[] = "C D EF G A B";
  while (*text == ' ') ++text;
  const char* letter = isalpha((unsigned char)*text) ? strchr(SCALE, toupper(*text)) : NULL;
  int accidental = 0;
  if (letter) {
    accidental = (text[1] == '#') - (text[1] == 'b');
    text += accidental ? 2 : 1;
  }
  const long number = strtol(text, end, 10);
  if (*end == text || number < -1 || number > HIGHEST_KEY) return -1;
  return letter ? 12 * (number + 1) + (letter - SCALE) + accidental : number;
}

int mlsa_note_read(const char* text) {
  char* end = NULL;
  const long key = read_key(text, &end);
  return key < 0 || key > HIGHEST_KEY || *end ? -1 : (int)key;
}

bool mlsa_notes_press(MlsaHost* host, const char* list, MlsaError* error) {
  for (int count = 1; count <= MLSA_MAX_NOTES; ++count) {
    char* end = NULL;
    const long key = read_key(list, &end);
    if (key < 0 || key > HIGHEST_KEY || (*end != ',' && *end != '\0')) {
      return MLSA_FAIL(error, "'%.*s' is not a note such as C3, F#3, Bb2 or 60, from C-1 to G9",
                       (int)strcspn(list, ","), list);
    }
    mlsa_host_send_midi(host, 0, LV2_MIDI_MSG_NOTE_ON, (int)key, VELOCITY);
    if (*end == '\0') return true;
    list = end + 1;
  }
  return MLSA_FAIL(error, "--notes takes at most %d notes", MLSA_MAX_NOTES);
}
