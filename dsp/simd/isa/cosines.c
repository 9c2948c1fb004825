// Cosine series and their transposes, at any set of frequencies.
//
// Both use cos((m+1) w) = 2 cos w cos(m w) - cos((m-1) w). That is faster than a table of
// cos(m w), which would not fit the first-level cache, and works for any alpha at no extra cost.

#include "dsp/simd/isa/vector.h"

void mlsa_series(const float* c, int order, const float* cosine, int count, float* cosine_sum,
                 float* sine_ratio) {
  for (int i = 0; i < count; i += STREAMS * MLSA_WIDTH) {
    const Vector* x = (const Vector*)(cosine + i);
    Vector twice[STREAMS];
    Vector odd[STREAMS];  // Clenshaw's recurrence, two terms a turn
    Vector even[STREAMS];
    MLSA_UNROLLED (s, STREAMS) {
      twice[s] = x[s] + x[s];
      odd[s] = splat(order % 2 ? c[order] : 0);
      even[s] = splat(0);
    }
    for (int m = order - order % 2; m > 0; m -= 2) {
      MLSA_UNROLLED (s, STREAMS) even[s] = twice[s] * odd[s] + (c[m] - even[s]);
      MLSA_UNROLLED (s, STREAMS) odd[s] = twice[s] * even[s] + (c[m - 1] - odd[s]);
    }
    MLSA_UNROLLED (s, STREAMS) {
      ((Vector*)(cosine_sum + i))[s] = x[s] * odd[s] + (c[0] - even[s]);
      if (sine_ratio) ((Vector*)(sine_ratio + i))[s] = odd[s];
    }
  }
}

static inline Vector sum_streams(const Vector* terms) {
  Vector left = terms[0];
  Vector right = terms[1];
  MLSA_UNROLLED (s, STREAMS / 2 - 1) {
    left += terms[2 * s + 2];
    right += terms[2 * s + 3];
  }
  return left + right;
}

void mlsa_moments(const float* weight, const float* cosine, int count, int order, float* r) {
  Vector sums[MLSA_MAX_MOMENTS];
  memset(sums, 0, (size_t)(order / 2 + 1) * 2 * sizeof(Vector));

  for (int i = 0; i < count; i += STREAMS * MLSA_WIDTH) {
    const Vector* x = (const Vector*)(cosine + i);
    Vector twice[STREAMS];
    Vector even[STREAMS];
    Vector odd[STREAMS];
    MLSA_UNROLLED (s, STREAMS) {
      twice[s] = x[s] + x[s];
      even[s] = ((const Vector*)(weight + i))[s];
      odd[s] = even[s] * x[s];
    }
    for (int m = 0; m <= order; m += 2) {
      sums[m] += sum_streams(even);
      MLSA_UNROLLED (s, STREAMS) even[s] = twice[s] * odd[s] - even[s];
      sums[m + 1] += sum_streams(odd);
      MLSA_UNROLLED (s, STREAMS) odd[s] = twice[s] * even[s] - odd[s];
    }
  }
  for (int m = 0; m <= order; ++m) r[m] = sum_lanes(sums[m]);
}
