// SPDX-License-Identifier: GPL-2.0-or-later
// The plugins' LV2 descriptors, for the entry point of any format.
#pragma once

#include <lv2/core/lv2.h>

/// In the order of MLSA_PLUGINS, and NULL past the last.
const LV2_Descriptor* mlsa_descriptor(uint32_t index);
