// SPDX-License-Identifier: GPL-2.0-or-later
// Hosts on Linux require these two, though there is nothing to set up.

#include <lv2/core/lv2.h>
#include <stdbool.h>

LV2_SYMBOL_EXPORT bool ModuleEntry(const void* library);
LV2_SYMBOL_EXPORT bool ModuleExit(void);

bool ModuleEntry(const void* library) {
  (void)library;
  return true;
}

bool ModuleExit(void) {
  return true;
}
