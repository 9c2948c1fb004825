// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void mlsa_list_append(char* list, size_t size, const char* item) {
  const size_t used = strlen(list);
  snprintf(list + used, size - used, "%s%s", used ? ", " : "", item);
}

void mlsa_error_set(MlsaError* error, const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  // clang-tidy 14 misses va_start in a file that it checks twice, as it does this one.
  // NOLINTNEXTLINE(clang-analyzer-valist.Uninitialized)
  vsnprintf(error->text, sizeof error->text, format, arguments);
  va_end(arguments);
  for (char* c = error->text; *c; ++c) {
    if ((unsigned char)*c < ' ') *c = '?';
  }
}
