// Looks up a host's features.
#pragma once

#include <lv2/core/lv2.h>
#include <string.h>

/// The feature's data, or NULL. Unlike lv2_features_data it copes with a feature whose URI is
/// NULL, which lv2file passes.
static inline void* mlsa_host_feature(const LV2_Feature* const* features, const char* uri) {
  for (; features && *features; ++features) {
    if ((*features)->URI && strcmp((*features)->URI, uri) == 0) return (*features)->data;
  }
  return NULL;
}
