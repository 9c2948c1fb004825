// SPDX-License-Identifier: GPL-2.0-or-later
// The Newton step of mel-cepstral analysis, by preconditioned conjugate gradients.
//
// The matrix is Toeplitz plus Hankel, so each row is the sum of two buffers of r.
// It is the Gram matrix of cos(m w~) under the weight (dw/dw~) P/|H|^2. Near the solution P/|H|^2
// is 1 on average, and 1 / (dw/dw~) is 1 + alpha^2 + 2 alpha cos w~ up to a factor. So a
// tridiagonal matrix is nearly the inverse, and a few iterations do the work of a factorisation.

#include "dsp/simd/isa/vector.h"

enum {
  SIZE = MLSA_MAX_COEFFICIENTS,
  VECTORS = SIZE / MLSA_WIDTH,
  MAX_ITERATIONS = 24,  // bounds the work on a spectrum, such as a sine's, that no model fits
};

typedef union {
  Vector vectors[VECTORS];
  float values[SIZE];
} Column;

static float dot(const Column* a, const Column* b) {
  Vector sum = splat(0);
  MLSA_UNROLLED (v, VECTORS) sum += a->vectors[v] * b->vectors[v];
  return sum_lanes(sum);
}

static void add_scaled(Column* sum, float scale, const Column* term) {
  MLSA_UNROLLED (v, VECTORS) sum->vectors[v] += scale * term->vectors[v];
}

// A product takes so many rows at once, and so many vectors of each.
enum { WAYS = 4, SLICE = MLSA_WIDTH == 4 ? 2 : 16 / MLSA_WIDTH };

// Filled as far as the order, in whole such steps.
typedef struct {
  int order;
  Column rows[SIZE];
} Matrix;

static void build(const MlsaNewtonSystem* system, Matrix* matrix) {
  float two_sided[SIZE + MLSA_MAX_MOMENTS];
  float* r = two_sided + SIZE;
  memcpy(r, system->r, sizeof system->r);
  for (int m = 1; m < SIZE; ++m) r[-m] = system->r[m];
  const int order = matrix->order = system->order;
  for (int v = 0; v * MLSA_WIDTH <= order; v += SLICE) {
    for (int k = 0; k < (order / WAYS + 1) * WAYS; ++k) {
      MLSA_UNROLLED (i, SLICE) {
        const float* row = r + (ptrdiff_t)(v + i) * MLSA_WIDTH;
        matrix->rows[k].vectors[v + i] =
            *(const LooseVector*)(row - k) + *(const LooseVector*)(row + k);
      }
    }
  }
}

// `kept` is 1 up to the order and 0 beyond, where `x` is 0 too.
static void multiply(const Matrix* matrix, const Column* kept, const Column* x, Column* out) {
  *out = (Column){0};
  for (int v = 0; v * MLSA_WIDTH <= matrix->order; v += SLICE) {
    Vector sums[WAYS][SLICE] = {0};
    for (int k = 0; k <= matrix->order; k += WAYS) {
      MLSA_UNROLLED (way, WAYS) {
        MLSA_UNROLLED (i, SLICE)
          sums[way][i] += x->values[k + way] * matrix->rows[k + way].vectors[v + i];
      }
    }
    MLSA_UNROLLED (i, SLICE) {
      out->vectors[v + i] =
          ((sums[0][i] + sums[1][i]) + (sums[2][i] + sums[3][i])) * kept->vectors[v + i];
    }
  }
}

static void precondition(float alpha, const Column* kept, const Column* x, Column* out) {
  float padded[SIZE + 2] = {0};
  memcpy(padded + 1, x, sizeof *x);
  MLSA_UNROLLED (v, VECTORS) {
    const float* here = padded + 1 + (ptrdiff_t)v * MLSA_WIDTH;
    const Vector sides = *(const LooseVector*)(here - 1) + *(const LooseVector*)(here + 1);
    out->vectors[v] = ((1 + alpha * alpha) * x->vectors[v] + alpha * sides) * kept->vectors[v];
  }
  out->values[0] -= 0.5F * (1 + alpha * alpha) * x->values[0];  // cos(0 w) has twice the energy
}

float mlsa_solve(const MlsaNewtonSystem* system, float* x) {
  Matrix matrix;
  build(system, &matrix);
  Column kept;
  for (int m = 0; m < SIZE; ++m) kept.values[m] = m <= system->order ? 1 : 0;

  Column solution = {0};
  Column residual;
  Column direction;
  memcpy(&residual, system->rhs, sizeof residual);
  precondition(system->alpha, &kept, &residual, &direction);
  float error = dot(&residual, &direction);
  const float enough = error * system->tolerance * system->tolerance;

  for (int i = 0; i < MAX_ITERATIONS && error > enough; ++i) {
    Column image;
    multiply(&matrix, &kept, &direction, &image);
    const float curvature = dot(&direction, &image);
    if (!(curvature > 0)) break;
    add_scaled(&solution, error / curvature, &direction);
    add_scaled(&residual, -error / curvature, &image);

    Column next;
    precondition(system->alpha, &kept, &residual, &next);
    const float next_error = dot(&residual, &next);
    add_scaled(&next, next_error / error, &direction);
    direction = next;
    error = next_error;
  }
  memcpy(x, &solution, sizeof solution);
  return dot(&solution, (const Column*)system->rhs);
}
