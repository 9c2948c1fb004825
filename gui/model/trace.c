// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/model/trace.h"

#include <string.h>

// In semitones.
static const float MIN_SPAN = 22;
static const float MARGIN = 2;
static const float SPARE_SPAN = 10;  // with this much more than is needed, the range narrows

static const float GLIDE_PER_VIEW = 0.3F;

// A line counts toward the range where it holds within this, so that a tracking error does not.
static const float STEADY_SEMITONES = 1;

enum { VIBRATO_VIEWS = MLSA_VIEWS_PER_SECOND / 5 };

MlsaTrace mlsa_trace_start(void) {
  const MlsaKeyRange range = {50, 50 + MIN_SPAN};
  return (MlsaTrace){.shown = range, .wanted = range};
}

static void include(MlsaKeyRange* range, float key) {
  *range = (MlsaKeyRange){mlsa_min(key, range->low), mlsa_max(key, range->high)};
}

// Its low end is above its high end if nothing has sounded.
static MlsaKeyRange range_in_use(const MlsaTrace* self) {
  MlsaKeyRange range = {INFINITY, -INFINITY};
  for (int i = 2; i < MLSA_TRACE_POINTS; ++i) {
    for (int line = 0; line < MLSA_TRACE_LINES; ++line) {
      const float* key = &self->keys[line][i];
      if (*key > 0 && fabsf(*key - key[-1]) + fabsf(key[-1] - key[-2]) <= STEADY_SEMITONES) {
        include(&range, *key);
      }
    }
    for (int key = 0; key < MLSA_VIEW_KEYS; ++key) {
      if (self->held[i][key]) include(&range, (float)key);
    }
  }
  return range;
}

static void move_range(MlsaTrace* self) {
  const MlsaKeyRange used = range_in_use(self);
  const float span = mlsa_max(used.high - used.low + 2 * MARGIN, MIN_SPAN);
  MlsaKeyRange* wanted = &self->wanted;
  if (used.low <= used.high && (used.low < wanted->low + 0.5F || used.high > wanted->high - 0.5F ||
                                wanted->high - wanted->low > span + SPARE_SPAN)) {
    const float middle = (used.low + used.high) / 2;
    *wanted = (MlsaKeyRange){middle - span / 2, middle + span / 2};
  }
  self->shown = (MlsaKeyRange){mlsa_lerp(self->shown.low, wanted->low, GLIDE_PER_VIEW),
                               mlsa_lerp(self->shown.high, wanted->high, GLIDE_PER_VIEW)};
}

bool mlsa_trace_add(MlsaTrace* trace, const MlsaView* view) {
  enum { LAST = MLSA_TRACE_POINTS - 1 };
  bool changed = memchr(trace->held, true, sizeof trace->held) != NULL;
  memmove(trace->held[0], trace->held[1], LAST * sizeof *trace->held);
  for (int key = 0; key < MLSA_VIEW_KEYS; ++key) {
    trace->held[LAST][key] = view->keys[key] & MLSA_VIEW_KEY_HELD;
  }
  for (int line = 0; line < MLSA_TRACE_LINES; ++line) {
    float* keys = trace->keys[line];
    const float hz = line == 0 ? view->pitch_hz : view->lines_hz[line - 1];
    changed |= hz > 0 || mlsa_sum(keys, MLSA_TRACE_POINTS) > 0;
    memmove(keys, keys + 1, LAST * sizeof *keys);
    keys[LAST] = mlsa_clamp(mlsa_hz_to_key(hz), 0, MLSA_VIEW_KEYS - 1);
  }
  move_range(trace);
  return changed;
}

float mlsa_trace_sung_key(const MlsaTrace* trace) {
  const float* newest = &trace->keys[0][MLSA_TRACE_POINTS - 1];
  int count = 1;
  while (count < VIBRATO_VIEWS && fabsf(newest[-count] - *newest) < STEADY_SEMITONES) ++count;
  return mlsa_sum(newest + 1 - count, count) / (float)count;
}
