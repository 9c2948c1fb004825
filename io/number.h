// SPDX-License-Identifier: GPL-2.0-or-later
// Numbers in text, whatever the locale of the host that we run in.
#pragma once

#include "system/text.h"

/// As strtod, for up to 63 characters, with a point or a comma before the decimals.
/// Returns how many characters the number has: 0 if there is none.
static inline size_t mlsa_number_read(const char* text, double* value) {
  char copy[64] = "";
  for (size_t i = 0; text[i] && i < sizeof copy - 1; ++i) {
    copy[i] = (char)(text[i] == ',' ? '.' : text[i]);
  }
  return mlsa_text_to_number(copy, value);
}
