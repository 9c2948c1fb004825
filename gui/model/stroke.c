// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/model/stroke.h"

// The change d(m) minimises
//
//   sum over the stroke of (its level - the curve's)^2 + STIFFNESS sum d(m)^2 / brush(m)
//
// For one point that is a Gaussian on the warped axis, as narrow as 40 coefficients draw without
// ripple.
static const double BRUSH_RADIANS = 0.075;
static const double STIFFNESS = 0.04;

enum { MAX_COUNT = MLSA_MAX_COEFFICIENTS };

void mlsa_stroke_add(MlsaStroke* stroke, MlsaPlace place) {
  const int column = (int)(place.x * (MLSA_STROKE_POINTS - 1));
  stroke->drawn[column] = true;
  stroke->places[column] = place;
}

// Gauss-Jordan elimination. The matrix is positive definite, and needs no pivoting.
static void solve(double rows[][MAX_COUNT + 1], int count) {
  for (int pivot = 0; pivot < count; ++pivot) {
    for (int row = 0; row < count; ++row) {
      const double fraction = row == pivot ? 0 : rows[row][pivot] / rows[pivot][pivot];
      for (int i = pivot; i <= count; ++i) rows[row][i] -= fraction * rows[pivot][i];
    }
  }
}

static void add_point(const MlsaStroke* self, MlsaPlace place, double rows[][MAX_COUNT + 1],
                      int count) {
  const float omega = mlsa_axis_omega(place.x, self->rate_hz);
  const double warped = mlsa_warp_frequency(omega, self->before.alpha);
  double terms[MAX_COUNT + 1];
  for (int m = 0; m < count; ++m) terms[m] = cos(m * warped);
  terms[count] = mlsa_lerp(MLSA_AXIS_TOP_DB, MLSA_AXIS_BOTTOM_DB, place.y) / MLSA_DB_PER_NEPER -
                 mlsa_cepstrum_level(&self->before, omega);
  for (int m = 0; m < count; ++m) {
    for (int i = 0; i <= count; ++i) rows[m][i] += terms[m] * terms[i];
  }
}

MlsaCepstrum mlsa_stroke_fit(const MlsaStroke* stroke) {
  MlsaCepstrum frame = stroke->before;
  const int count = frame.order + 1;
  double rows[MAX_COUNT][MAX_COUNT + 1] = {{0}};
  for (int m = 0; m < count; ++m) {
    rows[m][m] = STIFFNESS * (m == 0 ? 2 : exp(pow(m * BRUSH_RADIANS, 2) / 2));
  }
  for (int i = 0; i < MLSA_STROKE_POINTS; ++i) {
    if (stroke->drawn[i]) add_point(stroke, stroke->places[i], rows, count);
  }
  solve(rows, count);
  for (int m = 0; m < count; ++m) frame.c[m] += (float)(rows[m][count] / rows[m][m]);
  return frame;
}
