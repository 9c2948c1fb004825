// SPDX-License-Identifier: GPL-2.0-or-later
// The checks of arguments that the library's handles share.
#pragma once

#include <float.h>
#include <stdbool.h>

#include "dsp/cepstrum/cepstrum.h"
#include "dsp/cepstrum/limits.h"
#include "dsp/core/units.h"
#include "lib/mlsa/mlsa.h"

/// Returns `status` from the calling function unless the condition holds.
#define MLSA_REQUIRE(condition, status) \
  do {                                  \
    if (!(condition)) return status;    \
  } while (0)

/// For a `_new` function: refuses a NULL place for the handle, and empties any other.
#define MLSA_REQUIRE_HANDLE(place)          \
  do {                                      \
    MLSA_REQUIRE(place, MLSA_NULL_POINTER); \
    *(place) = NULL;                        \
  } while (0)

static inline bool mlsa_is_order(int order) {
  return order >= 1 && order <= MLSA_MAX_ORDER;
}

static inline bool mlsa_is_alpha(float alpha) {
  return fabsf(alpha) <= MLSA_MAX_FRAME_ALPHA;
}

static inline bool mlsa_is_period(double period) {
  return period >= 1 && period <= MLSA_MAX_PERIOD;
}

/// False if any value is NaN, or beyond the limit on either side of 0.
static inline bool mlsa_are_within(const float* values, size_t count, float limit) {
  unsigned beyond = 0;
  for (size_t i = 0; i < count; ++i) beyond |= fabsf(values[i]) <= limit ? 0U : 1U;
  return !beyond;
}

static inline bool mlsa_are_finite(const float* values, size_t count) {
  return mlsa_are_within(values, count, FLT_MAX);
}

static inline bool mlsa_are_frames(const float* frames, size_t count, int order) {
  return mlsa_are_within(frames, count * ((size_t)order + 1), MLSA_MAX_COEFFICIENT);
}
