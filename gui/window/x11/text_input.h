// SPDX-License-Identifier: GPL-2.0-or-later
// X's input method. It is open only while text is wanted, since it may hold back any key.
#pragma once

#include <X11/Xlib.h>

#include "gui/window/event.h"

/// It starts zeroed, which is closed.
typedef struct {
  XIM method;
  XIC context;  ///< NULL if it is closed, or there is no input method.
} MlsaTextInput;

void mlsa_text_input_open(MlsaTextInput* input, Display* display, Window window);

void mlsa_text_input_close(MlsaTextInput* input);

/// Gives the event what the key types. Returns the key's symbol.
KeySym mlsa_text_input_read(const MlsaTextInput* input, XKeyEvent* key, MlsaEvent* event);
