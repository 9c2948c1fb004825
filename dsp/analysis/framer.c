// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/analysis/framer.h"

#include "dsp/core/memory.h"
#include "dsp/core/units.h"

// The square of a sample, summed over a window, must fit a float.
static const float LARGEST_SAMPLE = 1e15F;

bool mlsa_framer_init(MlsaFramer* framer, int length, int period) {
  *framer = (MlsaFramer){length, period, .window = mlsa_allocate((size_t)length, sizeof(float))};
  if (framer->window) mlsa_framer_reset(framer);
  return framer->window != NULL;
}

void mlsa_framer_destroy(MlsaFramer* framer) {
  mlsa_free(framer->window);
}

void mlsa_framer_reset(MlsaFramer* framer) {
  memset(framer->window, 0, (size_t)framer->length * sizeof(float));
  framer->due = (framer->length + 1) / 2;
  framer->samples = framer->windows = 0;
}

size_t mlsa_framer_max_windows(const MlsaFramer* framer, size_t count) {
  return (count + (size_t)framer->length) / (size_t)framer->period + 1;
}

static size_t count_last_windows(const MlsaFramer* self) {
  if (self->samples == 0) return 0;
  const int lead = self->period >= self->length ? self->length / 2 : 0;
  return (size_t)((self->samples + lead + self->period - 1) / self->period - self->windows);
}

size_t mlsa_framer_count(const MlsaFramer* framer, const float* samples, size_t count) {
  if (!samples) return count_last_windows(framer);
  const size_t due = (size_t)framer->due;
  return count < due ? 0 : 1 + (count - due) / (size_t)framer->period;
}

// Takes no more than are due. Those that fall between two windows are skipped.
static void take(MlsaFramer* self, const float* samples, int count) {
  const int start = self->length - self->due;
  for (int i = mlsa_max_int(-start, 0); i < count; ++i) {
    self->window[start + i] = samples ? mlsa_clamp(samples[i], -LARGEST_SAMPLE, LARGEST_SAMPLE) : 0;
  }
  self->due -= count;
  self->samples += count;
}

static void move_on(MlsaFramer* self) {
  const int kept = mlsa_max_int(self->length - self->period, 0);
  memmove(self->window, self->window + self->length - kept, (size_t)kept * sizeof(float));
  self->due = self->period;
  ++self->windows;
}

void mlsa_framer_run(MlsaFramer* framer, const float* samples, size_t count, MlsaWindowSink* sink,
                     void* context) {
  const size_t windows = mlsa_framer_count(framer, samples, count);
  size_t done = 0;
  for (size_t index = 0; index < windows; ++index) {
    const int due = framer->due;
    take(framer, samples ? samples + done : NULL, due);
    done += (size_t)due;
    sink(context, framer->window);
    move_on(framer);
  }
  if (samples) {
    take(framer, samples + done, (int)(count - done));
  } else {
    mlsa_framer_reset(framer);
  }
}
