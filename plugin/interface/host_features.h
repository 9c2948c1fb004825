// SPDX-License-Identifier: GPL-2.0-or-later
// Looks up a host's features.
#pragma once

#include <errno.h>
#include <lv2/core/lv2.h>
#include <stdbool.h>
#include <string.h>
#include <unistd.h>

/// lv2file passes one feature that it never initialised, so its URI is NULL or a wild pointer. The
/// kernel can tell without a crash: it reads a path before it rejects the folder that this names.
static inline bool mlsa_is_readable_text(const char* text) {
  const int no_folder = -1;
  return text && (faccessat(no_folder, text, F_OK, 0) == 0 || errno != EFAULT);
}

/// The feature's data, or NULL.
static inline void* mlsa_host_feature(const LV2_Feature* const* features, const char* uri) {
  for (; features && *features; ++features) {
    if (mlsa_is_readable_text((*features)->URI) && strcmp((*features)->URI, uri) == 0) {
      return (*features)->data;
    }
  }
  return NULL;
}
