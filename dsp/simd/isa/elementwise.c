// SPDX-License-Identifier: GPL-2.0-or-later
// exp, log, maximum and products of arrays. exp and log are good to a few parts in ten
// million.

#include "dsp/simd/isa/vector.h"

enum { MANTISSA_BITS = 23, EXPONENT_BIAS = 127 };

static const float LN_2 = 0.6931471806F;

// exp x = 2^k exp f with |f| <= ln 2 / 2, where Taylor's series needs seven terms.
static inline Vector vector_exp(Vector x) {
  const Vector limit = splat(80);
  x = choose(x < limit, x, limit);
  x = choose(x > -limit, x, -limit);
  const IntVector biased =
      __builtin_convertvector(x * (1 / LN_2) + (EXPONENT_BIAS + 0.5F), IntVector);
  const Vector f = x - __builtin_convertvector(biased - EXPONENT_BIAS, Vector) * LN_2;
  Vector sum = splat(1.0F / 720);
  sum = sum * f + 1.0F / 120;
  sum = sum * f + 1.0F / 24;
  sum = sum * f + 1.0F / 6;
  sum = sum * f + 0.5F;
  sum = sum * f + 1;
  sum = sum * f + 1;
  return sum * (Vector)(biased << MANTISSA_BITS);
}

// ln x = k ln 2 + 2 artanh((f - 1) / (f + 1)) with f between sqrt(1/2) and sqrt 2.
static inline Vector vector_log(Vector x) {
  const IntVector k = ((IntVector)x - (IntVector)splat(0.7071067812F)) >> MANTISSA_BITS;
  const Vector f = (Vector)((IntVector)x - k * (1 << MANTISSA_BITS));
  const Vector s = (f - 1) / (f + 1);
  const Vector s2 = s * s;
  const Vector sum = ((s2 * (2.0F / 7) + 2.0F / 5) * s2 + 2.0F / 3) * s2 + 2;
  return __builtin_convertvector(k, Vector) * LN_2 + s * sum;
}

float mlsa_scaled_exp(const float* scale, float factor, const float* x, int count, float* out) {
  Vector sum = splat(0);
  for (int i = 0; i < count; i += MLSA_WIDTH) {
    const Vector y = *(const Vector*)(scale + i) * vector_exp(factor * *(const Vector*)(x + i));
    *(Vector*)(out + i) = y;
    sum += y;
  }
  return sum_lanes(sum);
}

void mlsa_scaled_log(const float* scale, const float* x, float floor, int count, float* out) {
  for (int i = 0; i < count; i += MLSA_WIDTH) {
    *(Vector*)(out + i) = *(const Vector*)(scale + i) * vector_log(*(const Vector*)(x + i) + floor);
  }
}

float mlsa_dot(const float* x, const float* y, int count) {
  enum { WAYS = 4 };
  const LooseVector* a = (const LooseVector*)x;
  const LooseVector* b = (const LooseVector*)y;
  const int vectors = count / MLSA_WIDTH;
  Vector sums[WAYS] = {0};
  int v = 0;
  for (; v + WAYS <= vectors; v += WAYS) {
    MLSA_UNROLLED (way, WAYS) sums[way] += a[v + way] * b[v + way];
  }
  for (; v < vectors; ++v) sums[0] += a[v] * b[v];
  float rest = 0;
  for (int i = vectors * MLSA_WIDTH; i < count; ++i) rest += x[i] * y[i];
  return sum_lanes((sums[0] + sums[1]) + (sums[2] + sums[3])) + rest;
}

void mlsa_correlate(const float* x, const float* y, int count, float* r) {
  enum { VECTORS = MLSA_LAGS / MLSA_WIDTH, WAYS = STREAMS / VECTORS };
  Vector sums[WAYS][VECTORS] = {0};
  int i = 0;
  for (; i + 2 * WAYS <= count; i += 2 * WAYS) {
    MLSA_UNROLLED (way, WAYS) {
      const int at = i + 2 * way;
      MLSA_UNROLLED (v, VECTORS) sums[way][v] += x[at] * ((const LooseVector*)(y + at))[v];
    }
  }
  for (; i < count; i += 2) {
    MLSA_UNROLLED (v, VECTORS) sums[0][v] += x[i] * ((const LooseVector*)(y + i))[v];
  }
  MLSA_UNROLLED (v, VECTORS) {
    Vector sum = splat(0);
    MLSA_UNROLLED (way, WAYS) sum += sums[way][v];
    ((LooseVector*)r)[v] = sum;
  }
}

static inline void fir_vector(const float* taps, const float* x, float* out) {
  Vector sums[2] = {0};
  MLSA_UNROLLED (j, MLSA_FIR_TAPS) sums[j % 2] += taps[j] * *(const LooseVector*)(x + j);
  *(LooseVector*)out = sums[0] + sums[1];
}

// The last vector overlaps the one before it.
void mlsa_fir(const float* taps, const float* x, int count, float* out) {
  if (count < MLSA_WIDTH) {
    for (int i = 0; i < count; ++i) out[i] = mlsa_dot(taps, x + i, MLSA_FIR_TAPS);
    return;
  }
  const int last = count - MLSA_WIDTH;
  for (int i = 0; i < last; i += MLSA_WIDTH) fir_vector(taps, x + i, out + i);
  fir_vector(taps, x + last, out + last);
}

float mlsa_peak(const float* x, int count) {
  Vector peaks = *(const Vector*)x;
  for (int i = MLSA_WIDTH; i < count; i += MLSA_WIDTH) {
    const Vector next = *(const Vector*)(x + i);
    peaks = choose(next > peaks, next, peaks);
  }
  float peak = peaks[0];
  MLSA_UNROLLED (lane, MLSA_WIDTH) peak = mlsa_max(peaks[lane], peak);
  return peak;
}
