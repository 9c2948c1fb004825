// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/stream/sanitise.h"

#include <string.h>

#include "dsp/core/units.h"

static inline float bounded(float x, float limit) {
  return mlsa_clamp(isnan(x) ? 0 : x, -limit, limit);
}

void mlsa_sanitise(const float* in, int count, float* out) {
  if (!in) {
    memset(out, 0, (size_t)count * sizeof(float));
    return;
  }
  for (int i = 0; i < count; ++i) out[i] = bounded(in[i], MLSA_MAX_INPUT);
}

void mlsa_sanitise_for_bypass(const float* in, int count, float* out) {
  if (!in) {
    memset(out, 0, (size_t)count * sizeof(float));
    return;
  }
  memcpy(out, in, (size_t)count * sizeof(float));
  for (int i = 0; i < count; ++i) {
    if (!isfinite(in[i])) out[i] = 0;
  }
}
