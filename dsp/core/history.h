// The recent past of a signal: a delay line, and the source of analysis windows.
#pragma once

#include <stdbool.h>

#include "dsp/core/realtime.h"

typedef struct {
  float* samples;
  int size;
  int next;
} MlsaHistory;

/// Makes room for the last `size` samples. Returns false if there is no memory.
bool mlsa_history_init(MlsaHistory* history, int size);

void mlsa_history_destroy(MlsaHistory* history);

MLSA_REALTIME void mlsa_history_clear(MlsaHistory* history);

MLSA_REALTIME void mlsa_history_write(MlsaHistory* history, const float* in, int count);

/// Copies the `count` samples that end `delay` samples ago. `delay + count` must fit the size.
MLSA_REALTIME void mlsa_history_read(const MlsaHistory* history, int delay, int count, float* out);
