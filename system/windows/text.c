// SPDX-License-Identifier: GPL-2.0-or-later

#include "system/text.h"

#include <locale.h>
#include <stdlib.h>
#include <string.h>

// Windows' own strtod_l reads neither "inf" nor "nan". MinGW's strtod does, in the host's locale.
size_t mlsa_text_to_number(char* text, double* value) {
  char* point = strchr(text, '.');
  if (point) *point = *localeconv()->decimal_point;
  char* end = text;
  *value = __mingw_strtod(text, &end);
  return (size_t)(end - text);
}

bool mlsa_text_is_readable(const char* text) {
  return text != NULL;
}
