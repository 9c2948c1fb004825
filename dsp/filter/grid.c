#include "dsp/filter/grid.h"

#include "dsp/cepstrum/warp.h"

void mlsa_grid_init(MlsaGrid* grid, const MlsaKernels* kernels) {
  grid->kernels = kernels;
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) {
    grid->ones.at[i] = 1;
    grid->cosine.at[i] = (float)cos(MLSA_PI * (i + 0.5) / MLSA_GRID_POINTS);
  }
}

void mlsa_grid_levels(const MlsaGrid* grid, const MlsaCepstrum* frame, float alpha,
                      MlsaCurve* levels) {
  MlsaCurve warped;
  const MlsaCurve* cosine = &grid->cosine;
  if (alpha != frame->alpha) {
    const double warp = mlsa_warp_between(alpha, frame->alpha);
    for (int i = 0; i < MLSA_GRID_POINTS; ++i) {
      warped.at[i] = (float)mlsa_warp_cosine(grid->cosine.at[i], warp);
    }
    cosine = &warped;
  }
  grid->kernels->series(frame->c, frame->order, cosine->at, MLSA_GRID_POINTS, levels->at, NULL);
}

void mlsa_grid_fit(const MlsaGrid* grid, const MlsaCurve* levels, MlsaCepstrum* frame) {
  memset(frame->c, 0, sizeof frame->c);
  grid->kernels->moments(levels->at, grid->cosine.at, MLSA_GRID_POINTS, frame->order, frame->c);
  for (int m = 0; m < MLSA_MAX_COEFFICIENTS; ++m) frame->c[m] *= 2.0F / MLSA_GRID_POINTS;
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
  MlsaCurve real;
  MlsaCurve ratio;
  grid->kernels->series(frame->c, frame->order, grid->cosine.at, MLSA_GRID_POINTS, real.at,
                        ratio.at);
  MlsaCurve squared;
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) {
    const float x = grid->cosine.at[i];
    const float level = real.at[i] - b[0];
    squared.at[i] = level * level + (1 - x * x) * ratio.at[i] * ratio.at[i];
  }
  return sqrtf(grid->kernels->peak(squared.at, MLSA_GRID_POINTS));
}
