// SPDX-License-Identifier: GPL-2.0-or-later
// The entry point of the LV2 binary.

#include "plugin/descriptor.h"

LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(uint32_t index) {
  return mlsa_descriptor(index);
}
