// SPDX-License-Identifier: GPL-2.0-or-later
// Reads a command's arguments from a table of its options.
#pragma once

#include "io/error.h"

enum { MLSA_MAX_REPEATS = 256 };

typedef struct {
  const char* items[MLSA_MAX_REPEATS];
  int count;
} MlsaTextList;

/// Exactly one of the pointers is set, and says what the option takes.
typedef struct {
  const char* name;
  char letter;  ///< Or 0.
  bool* flag;
  const char** text;
  MlsaTextList* texts;
  int* integer;
  float* number;
  double minimum;  ///< Of an integer or a number.
  double maximum;
  const char* const* choices;  ///< Names for an integer, from 1, that end with NULL; or NULL.
} MlsaOption;

/// `options` ends with a NULL name. `operands` names what must remain, as "IN OUT", and those
/// arguments go to `paths`.
bool mlsa_arguments_read(int argc, char** argv, const MlsaOption* options, const char* operands,
                         const char** paths, MlsaError* error);

/// Whether the whole of `text` is a finite number.
bool mlsa_parse_number(const char* text, double* value);
