// SPDX-License-Identifier: GPL-2.0-or-later

#include "system/text.h"

#include <errno.h>
#include <locale.h>
#include <stdlib.h>
#include <unistd.h>

size_t mlsa_text_to_number(char* text, double* value) {
  locale_t plain = newlocale(LC_ALL_MASK, "C", NULL);
  if (!plain) return 0;
  char* end = text;
  *value = strtod_l(text, &end, plain);
  freelocale(plain);
  return (size_t)(end - text);
}

// The kernel reads a path before it rejects the folder that this names.
bool mlsa_text_is_readable(const char* text) {
  const int no_folder = -1;
  return text && (faccessat(no_folder, text, F_OK, 0) == 0 || errno != EFAULT);
}
