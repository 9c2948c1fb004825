// SPDX-License-Identifier: GPL-2.0-or-later
// A sliding buffer: the recent past and the look-ahead of a signal, in one array that is indexed
// from the start of the current hop.
#pragma once

#include <stdbool.h>

#include "dsp/core/memory.h"
#include "dsp/core/realtime.h"

typedef struct {
  float* at;  ///< From -past up to, but not at, `end`.
  int past;
  int end;
  float* room;  ///< Twice the length in use, so that the samples seldom have to be moved.
} MlsaSlidingBuffer;

/// Returns false if there is no memory; mlsa_sliding_buffer_destroy is safe either way.
static inline bool mlsa_sliding_buffer_init(MlsaSlidingBuffer* buffer, int past, int end) {
  float* samples = mlsa_allocate(2 * ((size_t)past + (size_t)end), sizeof(float));
  *buffer = (MlsaSlidingBuffer){samples ? samples + past : NULL, past, end, samples};
  return samples != NULL;
}

static inline void mlsa_sliding_buffer_destroy(MlsaSlidingBuffer* buffer) {
  mlsa_free(buffer->room);
}

MLSA_REALTIME static inline void mlsa_sliding_buffer_clear(MlsaSlidingBuffer* buffer) {
  memset(buffer->at - buffer->past, 0, (size_t)(buffer->past + buffer->end) * sizeof(float));
}

/// Moves on, and returns the room at the end for that many new samples.
MLSA_REALTIME static inline float* mlsa_sliding_buffer_advance(MlsaSlidingBuffer* buffer,
                                                               int count) {
  const int length = buffer->past + buffer->end;
  buffer->at += count;
  if (buffer->at + buffer->end > buffer->room + 2 * length) {
    memmove(buffer->room, buffer->at - buffer->past, (size_t)(length - count) * sizeof(float));
    buffer->at = buffer->room + buffer->past;
  }
  return buffer->at + buffer->end - count;
}
