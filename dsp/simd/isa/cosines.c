// SPDX-License-Identifier: GPL-2.0-or-later
// Cosine series and their transposes, at any set of frequencies.
//
// Both use cos((m+1) w) = 2 cos w cos(m w) - cos((m-1) w). That is faster than a table of
// cos(m w), which would not fit the first-level cache, and works for any alpha at no extra cost.

#include <stdbool.h>

#include "dsp/simd/isa/vector.h"

// Sixteen registers can hold a few more recurrences than STREAMS, if their cosines stay in memory.
enum { MAX_STREAMS = STREAMS == 4 ? 6 : STREAMS };

// Whether to take MAX_STREAMS vectors from the `left` values, so that they end in whole blocks.
static inline bool takes_most(int left) {
  return left >= 2 * MAX_STREAMS * MLSA_WIDTH || left % (STREAMS * MLSA_WIDTH) != 0;
}

static MLSA_INLINED int sum_series(int streams, const float* c, int order, const Vector* x,
                                   Vector* cosine_sum, Vector* sine_ratio) {
  Vector twice[MAX_STREAMS];
  Vector odd[MAX_STREAMS];  // Clenshaw's recurrence, two terms a turn
  Vector even[MAX_STREAMS];
  MLSA_UNROLLED (s, streams) {
    twice[s] = x[s] + x[s];
    odd[s] = splat(order % 2 ? c[order] : 0);
    even[s] = splat(0);
  }
  for (int m = order - order % 2; m > 0; m -= 2) {
    MLSA_UNROLLED (s, streams) even[s] = twice[s] * odd[s] + (c[m] - even[s]);
    MLSA_UNROLLED (s, streams) odd[s] = twice[s] * even[s] + (c[m - 1] - odd[s]);
  }
  MLSA_UNROLLED (s, streams) {
    cosine_sum[s] = x[s] * odd[s] + (c[0] - even[s]);
    if (sine_ratio) sine_ratio[s] = odd[s];
  }
  return streams * MLSA_WIDTH;
}

void mlsa_series(const float* c, int order, const float* cosine, int count, float* cosine_sum,
                 float* sine_ratio) {
  for (int i = 0; i < count;) {
    const Vector* x = (const Vector*)(cosine + i);
    Vector* sum = (Vector*)(cosine_sum + i);
    Vector* ratio = sine_ratio ? (Vector*)(sine_ratio + i) : NULL;
    i += takes_most(count - i) ? sum_series(MAX_STREAMS, c, order, x, sum, ratio)
                               : sum_series(STREAMS, c, order, x, sum, ratio);
  }
}

static MLSA_INLINED Vector sum_streams(int streams, const Vector* terms) {
  Vector left = terms[0];
  Vector right = terms[1];
  MLSA_UNROLLED (s, streams / 2 - 1) {
    left += terms[2 * s + 2];
    right += terms[2 * s + 3];
  }
  return left + right;
}

static MLSA_INLINED int add_moments(int streams, const Vector* weight, const Vector* x, int order,
                                    Vector* sums) {
  Vector twice[MAX_STREAMS];
  Vector even[MAX_STREAMS];
  Vector odd[MAX_STREAMS];
  MLSA_UNROLLED (s, streams) {
    twice[s] = x[s] + x[s];
    even[s] = weight[s];
    odd[s] = even[s] * x[s];
  }
  for (int m = 0; m <= order; m += 2) {
    sums[m] += sum_streams(streams, even);
    MLSA_UNROLLED (s, streams) even[s] = twice[s] * odd[s] - even[s];
    sums[m + 1] += sum_streams(streams, odd);
    MLSA_UNROLLED (s, streams) odd[s] = twice[s] * even[s] - odd[s];
  }
  return streams * MLSA_WIDTH;
}

void mlsa_moments(const float* weight, const float* cosine, int count, int order, float* r) {
  Vector sums[MLSA_MAX_MOMENTS];
  memset(sums, 0, (size_t)(order / 2 + 1) * 2 * sizeof(Vector));
  for (int i = 0; i < count;) {
    const Vector* w = (const Vector*)(weight + i);
    const Vector* x = (const Vector*)(cosine + i);
    i += takes_most(count - i) ? add_moments(MAX_STREAMS, w, x, order, sums)
                               : add_moments(STREAMS, w, x, order, sums);
  }
  for (int m = 0; m <= order; ++m) r[m] = sum_lanes(sums[m]);
}
