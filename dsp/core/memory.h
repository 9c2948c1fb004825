// SPDX-License-Identifier: GPL-2.0-or-later
// Allocation for SIMD code.
#pragma once

#include <stdlib.h>
#include <string.h>

/// The widest vector, and a cache line.
enum { MLSA_ALIGNMENT = 64 };

#define MLSA_ALIGNED _Alignas(MLSA_ALIGNMENT)

/// As calloc, but aligned, and with every page touched so that the audio thread takes no fault.
static inline void* mlsa_allocate(size_t count, size_t size) {
  const size_t bytes = (count * size / MLSA_ALIGNMENT + 1) * MLSA_ALIGNMENT;
  void* block = aligned_alloc(MLSA_ALIGNMENT, bytes);
  return block ? memset(block, 0, bytes) : NULL;
}
