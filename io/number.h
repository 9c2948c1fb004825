// SPDX-License-Identifier: GPL-2.0-or-later
// Numbers in text, whatever the locale of the host that we run in.
#pragma once

#include <locale.h>
#include <stdlib.h>
#include <string.h>

/// As strtod, for up to 63 characters, with a point or a comma before the decimals.
/// Returns how many characters the number has: 0 if there is none.
static inline size_t mlsa_number_read(const char* text, double* value) {
  char copy[64] = "";
  for (size_t i = 0; text[i] && i < sizeof copy - 1; ++i) {
    copy[i] = (char)(text[i] == ',' ? '.' : text[i]);
  }
  locale_t plain = newlocale(LC_ALL_MASK, "C", NULL);
  char* end = copy;
  if (plain) {
    *value = strtod_l(copy, &end, plain);
    freelocale(plain);
  }
  return (size_t)(end - copy);
}
