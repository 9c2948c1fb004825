// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/filter/grid.h"

#include "dsp/cepstrum/warp.h"

// The points lie in pairs, w and pi - w, at which the even terms of a series are the same and the
// odd ones opposite. So each half is summed at half of the points, as a series in 2 w.
enum { HALF = MLSA_GRID_POINTS / 2, LAST = MLSA_GRID_POINTS - 1 };

typedef struct {
  MlsaCurve cosines[2];  ///< sum c(2k + j) cos(2kw), for j = 0 and 1
  MlsaCurve ratios[2];   ///< sum c(2k + j) sin(2kw) / sin 2w
} Halves;

static int half_count(const MlsaGrid* grid) {
  return mlsa_max_int(HALF, grid->kernels->block);
}

static void sum_halves(const MlsaGrid* grid, const MlsaCepstrum* frame, Halves* halves) {
  float c[2][MLSA_MAX_COEFFICIENTS / 2];
  for (int k = 0; k < MLSA_MAX_COEFFICIENTS / 2; ++k) {
    c[0][k] = frame->c[2 * k];
    c[1][k] = frame->c[2 * k + 1];
  }
  for (int j = 0; j < 2; ++j) {
    grid->kernels->series(c[j], frame->order / 2, grid->doubled.at, half_count(grid),
                          halves->cosines[j].at, halves->ratios[j].at);
  }
}

// sum c(2k + 1) cos((2k + 1) w)
static inline float odd_cosines(const MlsaGrid* grid, const Halves* halves, int i) {
  return grid->cosine.at[i] *
         (halves->cosines[1].at[i] - (1 - grid->doubled.at[i]) * halves->ratios[1].at[i]);
}

void mlsa_grid_init(MlsaGrid* grid, const MlsaKernels* kernels) {
  grid->kernels = kernels;
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) {
    grid->ones.at[i] = 1;
    grid->cosine.at[i] = (float)cos(MLSA_PI * (i + 0.5) / MLSA_GRID_POINTS);
    grid->doubled.at[i] = (float)cos(MLSA_PI * (i + 0.5) / HALF);
  }
}

void mlsa_grid_levels(const MlsaGrid* grid, const MlsaCepstrum* frame, float alpha,
                      MlsaCurve* levels) {
  if (alpha != frame->alpha) {
    MlsaCurve warped;
    const double warp = mlsa_warp_between(alpha, frame->alpha);
    for (int i = 0; i < MLSA_GRID_POINTS; ++i) {
      warped.at[i] = (float)mlsa_warp_cosine(grid->cosine.at[i], warp);
    }
    grid->kernels->series(frame->c, frame->order, warped.at, MLSA_GRID_POINTS, levels->at, NULL);
    return;
  }
  Halves halves;
  sum_halves(grid, frame, &halves);
  for (int i = 0; i < HALF; ++i) {
    const float odd = odd_cosines(grid, &halves, i);
    levels->at[i] = halves.cosines[0].at[i] + odd;
    levels->at[LAST - i] = halves.cosines[0].at[i] - odd;
  }
}

// 2 cos w cos((2k + 1) w) = cos(2kw) + cos((2k + 2) w)
void mlsa_grid_fit(const MlsaGrid* grid, const MlsaCurve* levels, MlsaCepstrum* frame) {
  MlsaCurve weights[2];
  for (int i = 0; i < HALF; ++i) {
    weights[0].at[i] = (levels->at[i] + levels->at[LAST - i]) / HALF;
    weights[1].at[i] =
        (levels->at[i] - levels->at[LAST - i]) / (MLSA_GRID_POINTS * grid->cosine.at[i]);
    weights[0].at[HALF + i] = weights[1].at[HALF + i] = 0;
  }
  float r[2][MLSA_MAX_COEFFICIENTS];
  for (int j = 0; j < 2; ++j) {
    grid->kernels->moments(weights[j].at, grid->doubled.at, half_count(grid), frame->order / 2 + j,
                           r[j]);
  }
  memset(frame->c, 0, sizeof frame->c);
  for (int k = 0; 2 * k <= frame->order; ++k) frame->c[2 * k] = r[0][k];
  for (int k = 0; 2 * k < frame->order; ++k) frame->c[2 * k + 1] = r[1][k] + r[1][k + 1];
  frame->c[0] /= 2;
}

int mlsa_grid_points_below(double hz, float alpha, double rate_hz) {
  const double warped = mlsa_warp_frequency(MLSA_PI * fmin(2 * hz / rate_hz, 1), alpha);
  return (int)lround(MLSA_GRID_POINTS * warped / MLSA_PI);
}

void mlsa_grid_widths(const MlsaGrid* grid, float alpha, double rate_hz, MlsaCurve* widths) {
  const int audible = mlsa_grid_points_below(MLSA_REFERENCE_RATE_HZ / 2, alpha, rate_hz);
  *widths = (MlsaCurve){0};
  for (int i = 0; i < audible; ++i) {
    widths->at[i] = (float)mlsa_warp_slope(grid->cosine.at[i], -alpha) / MLSA_GRID_POINTS;
  }
}

float mlsa_grid_power(const MlsaGrid* grid, const MlsaCurve* power, const MlsaCurve* levels) {
  MlsaCurve through;
  return grid->kernels->scaled_exp(power->at, 2, levels->at, MLSA_GRID_POINTS, through.at);
}

float mlsa_grid_peak(const MlsaGrid* grid, const MlsaCepstrum* frame) {
  MlsaCurve levels;
  mlsa_grid_levels(grid, frame, frame->alpha, &levels);
  return grid->kernels->peak(levels.at, MLSA_GRID_POINTS);
}

float mlsa_grid_radius(const MlsaGrid* grid, const MlsaCepstrum* frame) {
  float b[MLSA_MAX_COEFFICIENTS];
  mlsa_cepstrum_to_filter(frame, b);
  Halves halves;
  sum_halves(grid, frame, &halves);
  MlsaCurve squared;
  for (int i = 0; i < HALF; ++i) {
    const float x = grid->cosine.at[i];
    const float levels[] = {halves.cosines[0].at[i] - b[0], odd_cosines(grid, &halves, i)};
    const float ratios[] = {2 * x * halves.ratios[0].at[i],
                            halves.cosines[1].at[i] + 2 * x * x * halves.ratios[1].at[i]};
    const float sine_squared = (1 - grid->doubled.at[i]) / 2;
    const float shared = levels[0] * levels[0] + levels[1] * levels[1] +
                         sine_squared * (ratios[0] * ratios[0] + ratios[1] * ratios[1]);
    const float opposite = 2 * (levels[0] * levels[1] + sine_squared * ratios[0] * ratios[1]);
    squared.at[i] = shared + opposite;
    squared.at[HALF + i] = shared - opposite;
  }
  return sqrtf(grid->kernels->peak(squared.at, MLSA_GRID_POINTS));
}
