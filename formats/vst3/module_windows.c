// SPDX-License-Identifier: GPL-2.0-or-later
// Hosts on Windows may call these two, though there is nothing to set up.

#include <lv2/core/lv2.h>
#include <stdbool.h>

LV2_SYMBOL_EXPORT bool InitDll(void);
LV2_SYMBOL_EXPORT bool ExitDll(void);

bool InitDll(void) {
  return true;
}

bool ExitDll(void) {
  return true;
}
