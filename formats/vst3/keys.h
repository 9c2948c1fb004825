// SPDX-License-Identifier: GPL-2.0-or-later
// A key that a VST3 host has caught, as the editor's event.
#pragma once

#include <stdint.h>

#include "gui/window/event.h"

static inline MlsaEvent mlsa_vst3_key(int16_t character, int16_t code, int16_t modifiers) {
  enum { SHIFT = 1, CONTROL = 4 };
  // By VST3's virtual key code.
  static const int KEYS[] = {[1] = MLSA_KEY_BACKSPACE,
                             [2] = MLSA_KEY_TAB,
                             [4] = MLSA_KEY_ENTER,
                             [6] = MLSA_KEY_ESCAPE,
                             [7] = ' ',
                             [9] = MLSA_KEY_END,
                             [10] = MLSA_KEY_HOME,
                             [11] = MLSA_KEY_LEFT,
                             [12] = MLSA_KEY_UP,
                             [13] = MLSA_KEY_RIGHT,
                             [14] = MLSA_KEY_DOWN,
                             [15] = MLSA_KEY_PAGE_UP,
                             [16] = MLSA_KEY_PAGE_DOWN,
                             [19] = MLSA_KEY_ENTER,
                             [22] = MLSA_KEY_DELETE};
  enum { NUMPAD_0 = 24 };
  static const unsigned char NUMPAD[] = "0123456789*+,-./";  // the codes from NUMPAD_0 on
  MlsaEvent event = {.kind = MLSA_EVENT_KEY,
                     .shift = ((unsigned)modifiers & SHIFT) != 0,
                     .control = ((unsigned)modifiers & CONTROL) != 0};
  if ((uint16_t)character >= ' ') mlsa_event_set_character(&event, (uint16_t)character);
  if (code > 0 && code < (int)(sizeof KEYS / sizeof *KEYS)) event.key = KEYS[code];
  if (code >= NUMPAD_0 && code < NUMPAD_0 + (int)sizeof NUMPAD - 1) {
    event.key = NUMPAD[code - NUMPAD_0];
  }
  return event;
}
