// SPDX-License-Identifier: GPL-2.0-or-later
// Notes as users write them.
#pragma once

#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/// Reads a name such as F#3 or Bb2, or a MIDI number, and sets `*end` after it. Returns the number,
/// or -1 if it is neither.
static inline int mlsa_note_name_read(const char* text, char** end) {
  enum { HIGHEST_KEY = 127 };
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
  const long key = letter ? 12 * (number + 1) + (int)(letter - SCALE) + accidental : number;
  return key <= HIGHEST_KEY ? (int)key : -1;
}

/// The value of a control whose whole text is a name: A2 for a note, or Bb for `key`. Otherwise -1.
static inline int mlsa_note_name_value(const char* text, bool is_key) {
  char name[16];
  char* end = NULL;
  if (!isalpha((unsigned char)*text) || strlen(text) > sizeof "C#-1") return -1;
  snprintf(name, sizeof name, "%.8s%s", text, is_key ? "4" : "");
  const int note = mlsa_note_name_read(name, &end);
  if (note < 0 || *end) return -1;
  return is_key ? note % 12 : note;
}
