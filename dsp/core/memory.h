// SPDX-License-Identifier: GPL-2.0-or-later
// Allocation for SIMD code.
#pragma once

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

/// The widest vector, and a cache line.
enum { MLSA_ALIGNMENT = 64 };

#define MLSA_ALIGNED _Alignas(MLSA_ALIGNMENT)

/// As calloc, but aligned, and with every page touched so that the audio thread takes no fault.
/// Windows has no aligned_alloc, so this aligns by itself, and keeps the offset in the byte before.
static inline void* mlsa_allocate(size_t count, size_t size) {
  const size_t bytes = (count * size / MLSA_ALIGNMENT + 1) * MLSA_ALIGNMENT;
  unsigned char* whole = malloc(MLSA_ALIGNMENT + bytes);
  if (!whole) return NULL;
  const size_t offset = MLSA_ALIGNMENT - (uintptr_t)whole % MLSA_ALIGNMENT;
  whole[offset - 1] = (unsigned char)offset;
  return memset(whole + offset, 0, bytes);
}

/// Frees what mlsa_allocate gave, or NULL.
static inline void mlsa_free(void* block) {
  unsigned char* aligned = block;
  if (aligned) free(aligned - aligned[-1]);
}
