// SPDX-License-Identifier: GPL-2.0-or-later
// MIDI files for tests, spelled in hexadecimal as the standard spells them.
#pragma once

#include <stdlib.h>
#include <string.h>

#include "tests/support/shell.h"
#include "tests/support/signals.h"

#define MTHD "4D546864 "
#define MTRK "4D54726B "
#define END_OF_TRACK " FF2F00 "

/// Spaces are skipped. Returns the number of bytes.
static inline size_t from_hex(const char* hex, uint8_t* bytes) {
  size_t size = 0;
  for (; *(hex += strspn(hex, " ")); hex += 2) {
    bytes[size++] = (uint8_t)strtol((const char[]){hex[0], hex[1], '\0'}, NULL, 16);
  }
  return size;
}

static inline void write_hex(const char* path, const char* hex) {
  uint8_t* bytes = scratch(strlen(hex) + 1);
  write_file(path, bytes, from_hex(hex, bytes));
}

static inline char* midi_header(int format, int tracks, unsigned division) {
  return text_of(MTHD "00000006 %04X %04X %04X ", (unsigned)format, (unsigned)tracks, division);
}

static inline char* midi_track(const char* events) {
  return text_of(MTRK "%08zX %s ", from_hex(events, scratch(strlen(events) + 1)), events);
}

/// A file of format 0.
static inline char* midi_file(unsigned division, const char* events) {
  return text_of("%s%s", midi_header(0, 1, division), midi_track(events));
}
