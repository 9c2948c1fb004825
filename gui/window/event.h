// What a user does, with no trace of the window system.
#pragma once

#include <stdbool.h>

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

enum { MLSA_KEY_BACKSPACE = '\b', MLSA_KEY_ENTER = '\r', MLSA_KEY_ESCAPE = 0x1B };

typedef struct {
  MlsaEventKind kind;
  float x;
  float y;
  bool shift;
  int steps;  ///< Of the wheel; up is positive.
  char key;   ///< ASCII.
} MlsaEvent;
