// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/model/typing.h"

#include "io/utf8.h"

// The place one character further on, or back.
static int beside(const char* text, int at, int step) {
  if (step < 0 ? at == 0 : !text[at]) return at;
  for (at += step; at > 0 && mlsa_utf8_continues(text[at]);) at += step;
  return at;
}

// Returns the place after the new text. What does not fit changes nothing.
static int replace(char* text, size_t size, int from, int to, const char* with) {
  const size_t added = strlen(with);
  if (strlen(text) - (size_t)(to - from) + added >= size) return to;
  memmove(text + from + added, text + to, strlen(text + to) + 1);
  for (size_t i = 0; i < added; ++i) text[(size_t)from + i] = with[i];
  return from + (int)added;
}

void mlsa_typing_edit(char* text, size_t size, int* caret, const MlsaEvent* key) {
  const int length = (int)strlen(text);
  const bool selected = *caret < 0;
  const int from = selected ? 0 : *caret;
  const int to = selected ? length : *caret;
  const int before = selected ? from : beside(text, from, -1);
  const int after = selected ? to : beside(text, to, 1);
  char typed[sizeof key->text] = {(char)key->key};
  if (key->text[0]) mlsa_utf8_copy_printable(key->text, typed, sizeof typed);
  if (key->key == MLSA_KEY_BACKSPACE) {
    *caret = replace(text, size, before, to, "");
  } else if (key->key == MLSA_KEY_DELETE) {
    *caret = replace(text, size, from, after, "");
  } else if (key->key == MLSA_KEY_LEFT || key->key == MLSA_KEY_RIGHT) {
    *caret = key->key == MLSA_KEY_LEFT ? before : after;
  } else if (key->key == MLSA_KEY_HOME || key->key == MLSA_KEY_END) {
    *caret = key->key == MLSA_KEY_HOME ? 0 : length;
  } else if (mlsa_utf8_printable_bytes(typed) > 0) {
    *caret = replace(text, size, from, to, typed);
  }
}
