// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/window/x11/text_input.h"

#include <X11/Xutil.h>

// The user's own method, or else Xlib's, which still composes accents.
void mlsa_text_input_open(MlsaTextInput* input, Display* display, Window window) {
  static const char* const MODIFIERS[] = {"", "@im=none"};
  for (int i = 0; i < 2 && !input->method; ++i) {
    if (XSetLocaleModifiers(MODIFIERS[i])) input->method = XOpenIM(display, NULL, NULL, NULL);
  }
  if (!input->method) return;
  input->context = XCreateIC(input->method, XNInputStyle,
                             (XIMStyle)XIMPreeditNothing | (XIMStyle)XIMStatusNothing,
                             XNClientWindow, window, XNFocusWindow, window, NULL);
  if (input->context) XSetICFocus(input->context);
}

void mlsa_text_input_close(MlsaTextInput* input) {
  if (input->context) XDestroyIC(input->context);
  if (input->method) XCloseIM(input->method);
  *input = (MlsaTextInput){0};
}

KeySym mlsa_text_input_read(const MlsaTextInput* input, XKeyEvent* key, MlsaEvent* event) {
  const int room = sizeof event->text - 1;
  KeySym symbol = NoSymbol;
  Status status = 0;
  const int length =
      input->context ? Xutf8LookupString(input->context, key, event->text, room, &symbol, &status)
                     : XLookupString(key, event->text, 1, &symbol, NULL);
  const unsigned char first = (unsigned char)event->text[0];
  if (length == 1 && first < 0x80) event->key = first;
  event->text[length > 1 && length <= room ? length : 0] = '\0';
  return symbol;
}
