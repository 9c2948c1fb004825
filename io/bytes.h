// SPDX-License-Identifier: GPL-2.0-or-later
// Whole numbers as file headers store them, in up to 8 bytes.
#pragma once

#include <stdbool.h>
#include <stdint.h>

static inline uint64_t mlsa_bytes_get(const uint8_t* bytes, int count, bool big_endian) {
  uint64_t value = 0;
  for (int i = 0; i < count; ++i) value = value << 8U | bytes[big_endian ? i : count - 1 - i];
  return value;
}

static inline void mlsa_bytes_put(uint8_t* bytes, int count, bool big_endian, uint64_t value) {
  for (int i = 0; i < count; ++i, value >>= 8U) {
    bytes[big_endian ? count - 1 - i : i] = (uint8_t)value;
  }
}

static inline int64_t mlsa_min_int64(int64_t a, int64_t b) {
  return a < b ? a : b;
}
