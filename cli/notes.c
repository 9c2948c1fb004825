// SPDX-License-Identifier: GPL-2.0-or-later

#include "cli/notes.h"

#include <lv2/midi/midi.h>
#include <string.h>

#include "dsp/notes/keyboard.h"
#include "io/note_name.h"

enum { VELOCITY = 100 };

bool mlsa_notes_press(MlsaHost* host, const char* list, MlsaError* error) {
  for (int count = 1; count <= MLSA_MAX_NOTES; ++count) {
    char* end = NULL;
    const int key = mlsa_note_name_read(list, &end);
    if (key < 0 || (*end != ',' && *end != '\0')) {
      return MLSA_FAIL(error, "'%.*s' is not a note such as C3, F#3, Bb2 or 60, from C-1 to G9",
                       (int)strcspn(list, ","), list);
    }
    mlsa_host_send_midi(host, 0, LV2_MIDI_MSG_NOTE_ON, key, VELOCITY);
    if (*end == '\0') return true;
    list = end + 1;
  }
  return MLSA_FAIL(error, "--notes takes at most %d notes", MLSA_MAX_NOTES);
}
