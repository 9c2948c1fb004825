// SPDX-License-Identifier: GPL-2.0-or-later
// Names as people sort and search them.
#pragma once

#include <ctype.h>
#include <string.h>
#include <strings.h>

/// As strcmp, but without case, and with "Take 2" before "Take 10".
static inline int mlsa_name_order(const char* a, const char* b) {
  static const char DIGITS[] = "0123456789";
  while (*a || *b) {
    if (!isdigit((unsigned char)*a) || !isdigit((unsigned char)*b)) {
      const int order = strncasecmp(a++, b++, 1);
      if (order != 0) return order;
      continue;
    }
    a += strspn(a, "0");
    b += strspn(b, "0");
    const size_t digits = strspn(a, DIGITS);
    if (digits != strspn(b, DIGITS)) return digits < strspn(b, DIGITS) ? -1 : 1;
    if (strncmp(a, b, digits) != 0) return strncmp(a, b, digits);
    a += digits;
    b += digits;
  }
  return 0;
}

/// Where a name holds a text, in any case; or NULL.
static inline const char* mlsa_name_search(const char* name, const char* text) {
  while (*name && strncasecmp(name, text, strlen(text)) != 0) ++name;
  return *name ? name : NULL;
}
