// SPDX-License-Identifier: GPL-2.0-or-later
// The near future of a signal, to which overlapping pieces are added.
#pragma once

#include <stdbool.h>

#include "dsp/core/memory.h"
#include "dsp/core/realtime.h"

typedef struct {
  float* samples;  ///< The first is the next to be taken.
  int size;
} MlsaOverlap;

/// Returns false if there is no memory.
static inline bool mlsa_overlap_init(MlsaOverlap* overlap, int size) {
  *overlap = (MlsaOverlap){mlsa_allocate((size_t)size, sizeof(float)), size};
  return overlap->samples != NULL;
}

static inline void mlsa_overlap_destroy(MlsaOverlap* overlap) {
  mlsa_free(overlap->samples);
}

MLSA_REALTIME static inline void mlsa_overlap_clear(MlsaOverlap* overlap) {
  memset(overlap->samples, 0, (size_t)overlap->size * sizeof(float));
}

MLSA_REALTIME static inline void mlsa_overlap_take(MlsaOverlap* overlap, int count, float* out) {
  const int left = overlap->size - count;
  memcpy(out, overlap->samples, (size_t)count * sizeof(float));
  memmove(overlap->samples, overlap->samples + count, (size_t)left * sizeof(float));
  memset(overlap->samples + left, 0, (size_t)count * sizeof(float));
}
