// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/pitch/gci.h"

#include "dsp/core/units.h"

static const float JITTER = 0.04F;  // of a period, between one mark and the next

typedef struct {
  const float* energy;
  int count;
  float period;
} Search;

// The strongest sample within the jitter of a place. Outside the buffer it is the place itself.
static float peak_near(const Search* search, float place, float* height) {
  const float reach = JITTER * search->period + 0.5F;
  const int last = mlsa_min_int((int)(place + reach), search->count - 1);
  *height = 0;
  for (int i = mlsa_max_int((int)ceilf(place - reach), 0); i <= last; ++i) {
    if (search->energy[i] <= *height) continue;
    *height = search->energy[i];
    place = (float)i;
  }
  return place;
}

MlsaGci mlsa_gci_find(const float* energy, int count, float period) {
  const Search search = {energy, count, period};
  const int first = (int)(((float)count - period) / 2);
  const int end = first + (int)period + 2;
  MlsaGci best = {(float)first - period, (float)first, (float)first + period, 0};
  float best_score = 0;
  for (int i = first; i < end; ++i) {
    if (energy[i] < energy[i - 1] || energy[i] < energy[i + 1]) continue;
    float heights[2];
    const MlsaGci marks = {
        .before = peak_near(&search, (float)i - period, &heights[0]),
        .at = (float)i + mlsa_parabolic_peak(energy[i - 1], energy[i], energy[i + 1]),
        .after = peak_near(&search, (float)i + period, &heights[1]),
        .clarity =
            1 - mlsa_sum(energy + first, end - first) / (float)(end - first) / (energy[i] + 1e-30F),
    };
    const float score = energy[i] + heights[0] + heights[1];
    if (score > best_score) {
      best = marks;
      best_score = score;
    }
  }
  return best;
}
