// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/text_lines.h"

#include <string.h>

#include "io/peek.h"
#include "io/utf8.h"

enum { NO_BREAK_SPACE = 0xA0, MINUS_SIGN = 0x2212, BYTE_ORDER_MARK = 0xFEFF, DOS_END = 0x1A };

// With or without a byte-order mark, the first character shows the encoding.
void mlsa_lines_begin(MlsaTextLines* lines, FILE* file, const char* path) {
  *lines = (MlsaTextLines){.file = file, .path = path, .unit_bytes = 1};
  unsigned char b[4] = {1, 1, 1, 1};
  const size_t got = mlsa_peek(file, b, sizeof b);
  if (got < 2) return;
  lines->big_endian = b[0] == 0 || (b[0] == 0xFE && b[1] == 0xFF);
  if (lines->big_endian || b[1] == 0 || (b[0] == 0xFF && b[1] == 0xFE)) lines->unit_bytes = 2;
  if ((b[0] == 0 && b[1] == 0) || (b[2] == 0 && b[3] == 0)) lines->unit_bytes = 4;
}

// A byte that starts no UTF-8 sequence is from a code page, and stands for itself.
static long finish_utf8(FILE* file, unsigned lead) {
  const unsigned following = 1U + (lead >= 0xE0) + (lead >= 0xF0);
  unsigned code = lead & (0x3FU >> following);
  for (unsigned i = 0; i < following; ++i) {
    const int next = getc(file);
    if (next < 0x80 || next > 0xBF) {
      ungetc(next, file);
      return (long)lead;
    }
    code = code << 6U | ((unsigned)next & 0x3FU);
  }
  return (long)(code < 0x80 ? lead : code);
}

static long next_unit(const MlsaTextLines* self) {
  long code = 0;
  for (int i = 0; i < self->unit_bytes; ++i) {
    const long byte = getc(self->file);
    if (byte == EOF) return EOF;
    code += byte * (1L << (8 * (self->big_endian ? self->unit_bytes - 1 - i : i)));
  }
  return code;
}

static long next_character(const MlsaTextLines* self) {
  enum { HIGH_SURROGATE = 0xD800, LOW_SURROGATE = 0xDC00, SURROGATES = 0x400 };
  const long code = next_unit(self);
  if (self->unit_bytes == 1 && code >= 0xC0) return finish_utf8(self->file, (unsigned)code);
  if (self->unit_bytes != 2 || code < HIGH_SURROGATE || code >= LOW_SURROGATE) return code;
  return 0x10000 + (code - HIGH_SURROGATE) * SURROGATES + next_unit(self) % SURROGATES;
}

static char as_ascii(long code) {
  if (code == MINUS_SIGN) return '-';
  if (code == NO_BREAK_SPACE || code == BYTE_ORDER_MARK || code == DOS_END) return ' ';
  return (char)(code < 0x80 ? code : '?');
}

bool mlsa_lines_next(MlsaTextLines* lines, bool* got, MlsaError* error) {
  long code = next_character(lines);
  if (lines->after_return && code == '\n') code = next_character(lines);
  *got = code != EOF;
  lines->number += *got;
  int length = 0;
  char* utf8 = lines->utf8;
  for (; code != EOF && code != '\n' && code != '\r'; code = next_character(lines)) {
    if (code == 0) {
      return MLSA_FAIL(error, "%s, line %ld: this is not text", lines->path, lines->number);
    }
    if (length == MLSA_MAX_LINE) {
      return MLSA_FAIL(error, "%s, line %ld: longer than %d characters", lines->path, lines->number,
                       MLSA_MAX_LINE);
    }
    lines->text[length++] = as_ascii(code);
    if (utf8) utf8 = mlsa_utf8_put(utf8, (unsigned)code);
  }
  if (utf8) *utf8 = '\0';
  lines->text[length] = '\0';
  lines->after_return = code == '\r';
  return true;
}
