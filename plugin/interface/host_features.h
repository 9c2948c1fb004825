// SPDX-License-Identifier: GPL-2.0-or-later
// Looks up a host's features.
#pragma once

#include <lv2/core/lv2.h>
#include <string.h>

#include "system/text.h"

/// The feature's data, or NULL. lv2file passes one feature that it never initialised, so its URI is
/// NULL or a wild pointer.
static inline void* mlsa_host_feature(const LV2_Feature* const* features, const char* uri) {
  for (; features && *features; ++features) {
    if (mlsa_text_is_readable((*features)->URI) && strcmp((*features)->URI, uri) == 0) {
      return (*features)->data;
    }
  }
  return NULL;
}
