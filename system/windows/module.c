// SPDX-License-Identifier: GPL-2.0-or-later

#include "system/windows/module.h"

static HMODULE module;

__attribute__((constructor)) static void stay_loaded(void) {
  GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN,
                     (const void*)&module, &module);
}

HMODULE mlsa_module(void) {
  return module;
}
