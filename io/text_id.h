// SPDX-License-Identifier: GPL-2.0-or-later
// A number that stands for a text.
#pragma once

#include <stdint.h>

/// Ids lie from the first to the last, where a float holds every whole number.
enum { MLSA_FIRST_TEXT_ID = 1024, MLSA_LAST_TEXT_ID = 16000000 };

/// By the FNV-1a hash.
static inline int mlsa_text_id(const char* text) {
  uint32_t hash = 2166136261U;
  for (; *text; ++text) hash = (hash ^ (unsigned char)*text) * 16777619U;
  return MLSA_FIRST_TEXT_ID + (int)(hash % (MLSA_LAST_TEXT_ID - MLSA_FIRST_TEXT_ID));
}
