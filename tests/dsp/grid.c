// SPDX-License-Identifier: GPL-2.0-or-later
// A frame's spectrum on the grid, against its definition.

#include "dsp/filter/grid.h"

#include "tests/support/check.h"
#include "tests/support/kernels.h"
#include "tests/support/reference.h"

static void check(const MlsaGrid* grid, MlsaCepstrum frame) {
  MlsaCurve levels;
  mlsa_grid_levels(grid, &frame, frame.alpha, &levels);
  double radius = 0;
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) {
    double complex sum = 0;
    double at_rest = 0;
    for (int m = 0; m <= frame.order; ++m) {
      sum += frame.c[m] * cexp(I * MLSA_PI * m * (i + 0.5) / MLSA_GRID_POINTS);
      at_rest += frame.c[m] * pow(-frame.alpha, m);
    }
    assert_near(levels.at[i], creal(sum), 1e-3);
    radius = fmax(radius, cabs(sum - at_rest));
  }
  assert_near(mlsa_grid_radius(grid, &frame), radius, 1e-3);
  MlsaCepstrum fitted = {frame.alpha, frame.order, {0}};
  mlsa_grid_fit(grid, &levels, &fitted);
  for (int m = 0; m < MLSA_MAX_COEFFICIENTS; ++m) assert_near(fitted.c[m], frame.c[m], 1e-3);
}

TEST(levels_radius_and_fit_agree_with_the_series_at_every_order_on_every_instruction_set) {
  uint64_t seed = 1;
  for (int set = 0; tested_kernels(set); ++set) {
    MlsaGrid grid;
    mlsa_grid_init(&grid, tested_kernels(set));
    for (int order = 1; order <= MLSA_MAX_ORDER; ++order) {
      in_case("%s, order %d", grid.kernels->name, order);
      check(&grid, random_frame(&seed, order, 0.55F, 8));
    }
  }
}
