// SPDX-License-Identifier: GPL-2.0-or-later
// Lines of a text file in any Unicode encoding or code page, with any line ending.
#pragma once

#include <stdio.h>

#include "io/error.h"

enum { MLSA_MAX_LINE = 8192 };

typedef struct {
  FILE* file;
  const char* path;
  int unit_bytes;
  bool big_endian;
  bool after_return;
  long number;                   ///< Of the line, from 1.
  char text[MLSA_MAX_LINE + 1];  ///< In ASCII, for numbers and keywords. Other characters are '?'.
  char* utf8;  ///< If the caller sets it, it gets the line as it is. It needs 4 times that room.
} MlsaTextLines;

/// The file must be seekable.
void mlsa_lines_begin(MlsaTextLines* lines, FILE* file, const char* path);

/// Reads the next line into `text`. At the end of the file, `*got` is false.
bool mlsa_lines_next(MlsaTextLines* lines, bool* got, MlsaError* error);
