// SPDX-License-Identifier: GPL-2.0-or-later
// The lines of a sound's file, each split at its first '='.
#pragma once

#include "io/text_lines.h"

/// None of the texts has space at its ends. They last until the visit returns.
typedef struct {
  const char* path;
  long number;
  const char* whole;  ///< In UTF-8.
  const char* key;    ///< NULL for a comment or an empty line. "" if the line has no '='.
  char* text;         ///< The value in UTF-8, for a name or a path.
  char* words;        ///< The value in ASCII, without a comment or quotes, for numbers and choices.
} MlsaSoundLine;

typedef bool (*MlsaSoundVisit)(void* context, const MlsaSoundLine* line, MlsaError* error);

/// Stops at the first visit that fails. It refuses a file over MLSA_MAX_SOUND_BYTES unread.
bool mlsa_sound_visit_lines(const char* path, MlsaSoundVisit visit, void* context,
                            MlsaError* error);

/// Cuts the space off both ends, and returns the new start.
char* mlsa_sound_trim(char* text);

/// The same for a pair of double quotes.
char* mlsa_sound_unquote(char* text);
