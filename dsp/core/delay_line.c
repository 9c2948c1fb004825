// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/core/delay_line.h"

#include "dsp/core/memory.h"
#include "dsp/core/units.h"

bool mlsa_delay_line_init(MlsaDelayLine* line, int size) {
  *line = (MlsaDelayLine){mlsa_allocate((size_t)size, sizeof(float)), size, 0};
  return line->samples != NULL;
}

void mlsa_delay_line_destroy(MlsaDelayLine* line) {
  mlsa_free(line->samples);
}

void mlsa_delay_line_clear(MlsaDelayLine* line) {
  memset(line->samples, 0, (size_t)line->size * sizeof(float));
  line->next = 0;
}

void mlsa_delay_line_write(MlsaDelayLine* line, const float* in, int count) {
  const int first = mlsa_min_int(count, line->size - line->next);
  memcpy(line->samples + line->next, in, (size_t)first * sizeof(float));
  memcpy(line->samples, in + first, (size_t)(count - first) * sizeof(float));
  line->next = (line->next + count) % line->size;
}

void mlsa_delay_line_replace(MlsaDelayLine* line, const float* in, int count) {
  line->next = (line->next + line->size - count) % line->size;
  mlsa_delay_line_write(line, in, count);
}

void mlsa_delay_line_read(const MlsaDelayLine* line, int delay, int count, float* out) {
  const int start = (line->next + line->size - delay - count) % line->size;
  const int first = mlsa_min_int(count, line->size - start);
  memcpy(out, line->samples + start, (size_t)first * sizeof(float));
  memcpy(out + first, line->samples, (size_t)(count - first) * sizeof(float));
}
