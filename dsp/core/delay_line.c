#include "dsp/core/delay_line.h"

#include "dsp/core/memory.h"
#include "dsp/core/units.h"

bool mlsa_delay_line_init(MlsaDelayLine* history, int size) {
  *history = (MlsaDelayLine){mlsa_allocate((size_t)size, sizeof(float)), size, 0};
  return history->samples != NULL;
}

void mlsa_delay_line_destroy(MlsaDelayLine* history) {
  free(history->samples);
}

void mlsa_delay_line_clear(MlsaDelayLine* history) {
  memset(history->samples, 0, (size_t)history->size * sizeof(float));
  history->next = 0;
}

void mlsa_delay_line_write(MlsaDelayLine* history, const float* in, int count) {
  const int first = mlsa_min_int(count, history->size - history->next);
  memcpy(history->samples + history->next, in, (size_t)first * sizeof(float));
  memcpy(history->samples, in + first, (size_t)(count - first) * sizeof(float));
  history->next = (history->next + count) % history->size;
}

void mlsa_delay_line_read(const MlsaDelayLine* history, int delay, int count, float* out) {
  const int start = (history->next + history->size - delay - count) % history->size;
  const int first = mlsa_min_int(count, history->size - start);
  memcpy(out, history->samples + start, (size_t)first * sizeof(float));
  memcpy(out + first, history->samples, (size_t)(count - first) * sizeof(float));
}
