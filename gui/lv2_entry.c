// SPDX-License-Identifier: GPL-2.0-or-later
// The entry point of the editor's LV2 binary.

#include <stddef.h>

#include "gui/ui.h"

LV2_SYMBOL_EXPORT const LV2UI_Descriptor* lv2ui_descriptor(uint32_t index) {
  return index == 0 ? &MLSA_UI_DESCRIPTOR : NULL;
}
