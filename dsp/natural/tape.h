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
} MlsaTape;

/// Returns false if there is no memory; mlsa_tape_destroy is safe either way.
static inline bool mlsa_tape_init(MlsaTape* tape, int past, int end) {
  float* samples = mlsa_allocate(2 * ((size_t)past + (size_t)end), sizeof(float));
  *tape = (MlsaTape){samples ? samples + past : NULL, past, end, samples};
  return samples != NULL;
}

static inline void mlsa_tape_destroy(MlsaTape* tape) {
  free(tape->room);
}

MLSA_REALTIME static inline void mlsa_tape_clear(MlsaTape* tape) {
  memset(tape->at - tape->past, 0, (size_t)(tape->past + tape->end) * sizeof(float));
}

/// Moves on, and returns the room at the end for that many new samples.
MLSA_REALTIME static inline float* mlsa_tape_advance(MlsaTape* tape, int count) {
  const int length = tape->past + tape->end;
  tape->at += count;
  if (tape->at + tape->end > tape->room + 2 * length) {
    memmove(tape->room, tape->at - tape->past, (size_t)(length - count) * sizeof(float));
    tape->at = tape->room + tape->past;
  }
  return tape->at + tape->end - count;
}
