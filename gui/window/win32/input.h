// SPDX-License-Identifier: GPL-2.0-or-later
// Turns Windows' messages about the mouse and the keyboard into the editor's events. They wait in a
// queue, because the host's loop delivers them at a time of its own.
#pragma once

#include <windows.h>

#include "gui/window/event.h"

enum { MLSA_INPUT_EVENTS = 64 };

typedef struct {
  MlsaEvent event;
  MSG message;  ///< From which it came.
} MlsaQueuedEvent;

/// It starts zeroed.
typedef struct {
  MlsaQueuedEvent queue[MLSA_INPUT_EVENTS];
  int first;
  int count;
  int wheel_rest;  ///< Of a wheel that turns by less than a step.
  bool pressed;
  MlsaEvent last;
} MlsaWindowInput;

/// Returns false for a message that is not about input.
bool mlsa_window_input_take(MlsaWindowInput* input, const MSG* message);

/// Returns false if there are no more.
bool mlsa_window_input_next(MlsaWindowInput* input, MlsaQueuedEvent* next);
