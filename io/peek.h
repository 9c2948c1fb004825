// SPDX-License-Identifier: GPL-2.0-or-later
// A look at a stream's next bytes.
#pragma once

#include <stdio.h>

/// Reads up to `count` bytes and leaves them to be read again, also in a pipe. Returns how many.
static inline size_t mlsa_peek(FILE* file, unsigned char* bytes, size_t count) {
  const size_t got = fread(bytes, 1, count, file);
  if (fseek(file, -(long)got, SEEK_CUR) == 0) return got;
  for (size_t i = got; i > 0; --i) ungetc(bytes[i - 1], file);  // glibc takes back any number
  return got;
}
