// SPDX-License-Identifier: GPL-2.0-or-later
// The recent past of a signal: a delay line, and the source of analysis windows.
#pragma once

#include <stdbool.h>

#include "dsp/core/realtime.h"

typedef struct {
  float* samples;
  int size;
  int next;
} MlsaDelayLine;

/// Makes room for the last `size` samples. Returns false if there is no memory.
bool mlsa_delay_line_init(MlsaDelayLine* line, int size);

void mlsa_delay_line_destroy(MlsaDelayLine* line);

MLSA_REALTIME void mlsa_delay_line_clear(MlsaDelayLine* line);

MLSA_REALTIME void mlsa_delay_line_write(MlsaDelayLine* line, const float* in, int count);

/// Writes over the last `count` samples.
MLSA_REALTIME void mlsa_delay_line_replace(MlsaDelayLine* line, const float* in, int count);

/// Copies the `count` samples that end `delay` samples ago. `delay + count` must fit the size.
MLSA_REALTIME void mlsa_delay_line_read(const MlsaDelayLine* line, int delay, int count,
                                        float* out);
