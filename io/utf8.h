// SPDX-License-Identifier: GPL-2.0-or-later
// File names are any bytes, and Cairo stops drawing for good at one that is not UTF-8.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

static inline bool mlsa_utf8_continues(char byte) {
  return ((unsigned char)byte & 0xC0U) == 0x80;
}

/// The bytes of the printable character at `text`, or 0 if there is none.
static inline size_t mlsa_utf8_printable_bytes(const char* text) {
  static const unsigned MIN_COUNT[] = {0, ' ', 0xA0, 0x800, 0x10000};
  const unsigned lead = (unsigned char)*text;
  if (lead < 0x80) return lead >= MIN_COUNT[1];
  if (lead < 0xC0 || lead >= 0xF8) return 0;
  const unsigned count = 2U + (lead >= 0xE0) + (lead >= 0xF0);
  unsigned code = lead & (0x7FU >> count);
  for (unsigned i = 1; i < count; ++i) {
    if (!mlsa_utf8_continues(text[i])) return 0;
    code = code << 6U | ((unsigned char)text[i] & 0x3FU);
  }
  const bool reserved = (code >= 0xD800 && code <= 0xDFFF) || (code >= 0xFDD0 && code <= 0xFDEF) ||
                        (code & 0xFFFEU) == 0xFFFE || code > 0x10FFFF;
  return code >= MIN_COUNT[count] && !reserved ? count : 0;
}

/// Copies as many whole characters as fit, with '?' for each byte that is no printable one.
static inline void mlsa_utf8_copy_printable(const char* text, char* out, size_t size) {
  size_t at = 0;
  for (size_t count = 0; text[at]; at += count) {
    const size_t valid = mlsa_utf8_printable_bytes(text + at);
    count = valid ? valid : 1;
    if (at + count >= size) break;
    memcpy(out + at, valid ? text + at : "?", count);
  }
  out[at] = '\0';
}

/// Writes a character in up to four bytes, and returns the place after them.
static inline char* mlsa_utf8_put(char* to, unsigned code) {
  static const unsigned LEADS[] = {0, 0xC0, 0xE0, 0xF0};
  const unsigned following = 0U + (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
  *to++ = (char)(LEADS[following] | code >> (6 * following));
  for (unsigned i = following; i > 0; --i) *to++ = (char)(0x80U | (code >> (6 * (i - 1)) & 0x3FU));
  return to;
}
