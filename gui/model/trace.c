#include "gui/model/trace.h"

#include <string.h>

static const float LEAST_SPAN = 12;  // semitones
static const float MARGIN = 1.5F;

// Shares of the way in each view. It widens quickly, and narrows so slowly that it seems to rest.
static const float WIDENING = 0.25F;
static const float NARROWING = 0.02F;

// A line counts toward the range where it holds within this, so that a slip does not.
static const float STEADY_SEMITONES = 1;

MlsaTrace mlsa_trace_start(void) {
  return (MlsaTrace){.low = 43, .high = 74};
}

static void zoom(MlsaTrace* self) {
  float low = INFINITY;
  float high = -INFINITY;
  for (int line = 0; line < MLSA_TRACE_LINES; ++line) {
    for (const float* key = self->keys[line] + 2; key < self->keys[line] + MLSA_TRACE_POINTS;
         ++key) {
      if (*key <= 0 || fabsf(*key - key[-1]) + fabsf(key[-1] - key[-2]) > STEADY_SEMITONES) {
        continue;
      }
      low = mlsa_min(*key, low);
      high = mlsa_max(*key, high);
    }
  }
  if (low > high) return;
  const float room = mlsa_max((LEAST_SPAN - (high - low)) / 2, MARGIN);
  self->low = mlsa_lerp(self->low, low - room, low - room < self->low ? WIDENING : NARROWING);
  self->high = mlsa_lerp(self->high, high + room, high + room > self->high ? WIDENING : NARROWING);
}

bool mlsa_trace_add(MlsaTrace* trace, const MlsaView* view) {
  bool changed = false;
  for (int line = 0; line < MLSA_TRACE_LINES; ++line) {
    float* keys = trace->keys[line];
    const float hz = line == 0 ? view->pitch_hz : view->lines_hz[line - 1];
    changed |= hz > 0 || mlsa_sum(keys, MLSA_TRACE_POINTS) > 0;
    memmove(keys, keys + 1, (MLSA_TRACE_POINTS - 1) * sizeof *keys);
    keys[MLSA_TRACE_POINTS - 1] = mlsa_clamp(mlsa_hz_to_key(hz), 0, MLSA_VIEW_KEYS - 1);
  }
  zoom(trace);
  return changed;
}
