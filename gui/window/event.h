// SPDX-License-Identifier: GPL-2.0-or-later
// What a user does, with no trace of the window system.
#pragma once

#include <stdbool.h>

#include "io/utf8.h"

typedef enum {
  MLSA_EVENT_MOVE,
  MLSA_EVENT_LEAVE,
  MLSA_EVENT_PRESS,
  MLSA_EVENT_DOUBLE_PRESS,  ///< In place of the second press.
  MLSA_EVENT_RIGHT_PRESS,
  MLSA_EVENT_RELEASE,
  MLSA_EVENT_WHEEL,
  MLSA_EVENT_KEY,
} MlsaEventKind;

/// The others are ASCII, and these are the codes that it leaves free.
enum {
  MLSA_KEY_BACKSPACE = '\b',
  MLSA_KEY_TAB = '\t',
  MLSA_KEY_ENTER = '\r',
  MLSA_KEY_HOME = 0x10,
  MLSA_KEY_LEFT,
  MLSA_KEY_UP,
  MLSA_KEY_RIGHT,
  MLSA_KEY_DOWN,
  MLSA_KEY_PAGE_UP,
  MLSA_KEY_PAGE_DOWN,
  MLSA_KEY_END,
  MLSA_KEY_ESCAPE = 0x1B,
  MLSA_KEY_DELETE = 0x7F,
};

typedef struct {
  MlsaEventKind kind;
  float x;
  float y;
  bool shift;
  bool control;
  int steps;      ///< Of the wheel; up is positive.
  int key;        ///< 0 for one that has no code here.
  char text[64];  ///< What a key types, in UTF-8, if that is not one ASCII character.
} MlsaEvent;

/// Gives a new key event its `key`, or its `text` for a character beyond ASCII.
static inline void mlsa_event_set_character(MlsaEvent* event, unsigned code) {
  if (code < 0x80) {
    event->key = (int)code;
  } else {
    *mlsa_utf8_put(event->text, code) = '\0';
  }
}
