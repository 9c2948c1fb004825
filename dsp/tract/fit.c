// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/tract/fit.h"

#include "dsp/analysis/lpc.h"
#include "dsp/cepstrum/warp.h"
#include "dsp/tract/descent.h"

enum { LONG_ORDER = 30, TERMS = MLSA_TRACT_POLES + 1 };

// Steps of the two descents. More of either change no measure of intelligibility.
enum { COEFFICIENT_STEPS = 3, SPECTRAL_STEPS = 2 };
static const float COEFFICIENT_DAMPING = 0.05F;
static const float SPECTRAL_DAMPING = 1;

// Errors are weighted by the slope of the frequency warping with this alpha, and by this power of
// the spectrum.
static const double WEIGHT_ALPHA = 0.5;
static const float WEIGHT_OF_PEAKS = 0.1F;

static void polynomial_power(const MlsaGrid* grid, const float* polynomial, int order,
                             MlsaCurve* power) {
  MlsaCurve ratio;
  grid->kernels->series(polynomial, order, grid->cosine.at, MLSA_GRID_POINTS, power->at, ratio.at);
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) {
    const float x = grid->cosine.at[i];
    power->at[i] = power->at[i] * power->at[i] + (1 - x * x) * ratio.at[i] * ratio.at[i] + 1e-12F;
  }
}

void mlsa_pole_zero_power(const MlsaGrid* grid, const MlsaPoleZero* model, MlsaCurve* power) {
  MlsaCurve poles;
  polynomial_power(grid, model->b, MLSA_ORAL_SECTIONS, power);
  polynomial_power(grid, model->a, MLSA_TRACT_POLES, &poles);
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) power->at[i] /= poles.at[i];
}

static void predict(const MlsaGrid* grid, const MlsaCurve* power, int order, float* polynomial) {
  double r[LONG_ORDER + 1] = {0};
  mlsa_lpc_autocorrelate(power->at, grid->cosine.at, MLSA_GRID_POINTS, order, r);
  MlsaLpc model;
  mlsa_lpc_solve(r, order, &model);
  for (int m = 0; m <= order; ++m) polynomial[m] = (float)model.a[m];
}

void mlsa_pole_zero_fit(const MlsaGrid* grid, const MlsaCurve* power, MlsaPoleZero* model) {
  *model = (MlsaPoleZero){{0}, {0}};
  float inverse[LONG_ORDER + 1];
  MlsaCurve curve;
  predict(grid, power, LONG_ORDER, inverse);
  polynomial_power(grid, inverse, LONG_ORDER, &curve);
  predict(grid, &curve, MLSA_ORAL_SECTIONS, model->b);
  polynomial_power(grid, model->b, MLSA_ORAL_SECTIONS, &curve);
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) curve.at[i] = power->at[i] / curve.at[i];
  predict(grid, &curve, MLSA_TRACT_POLES, model->a);
}

// Gives the reflection coefficients k(1..order) at k[0..order-1].
static void step_down(const float* polynomial, int order, float* k) {
  double a[TERMS];
  for (int m = 0; m <= order; ++m) a[m] = polynomial[m];
  for (int m = order; m >= 1; --m) {
    const double reflection = k[m - 1] =
        mlsa_clamp((float)a[m], -MLSA_MAX_REFLECTION, MLSA_MAX_REFLECTION);
    for (int i = 1; i <= m / 2; ++i) {
      const double low = a[i];
      const double high = a[m - i];
      a[i] = (low - reflection * high) / (1 - reflection * reflection);
      a[m - i] = (high - reflection * low) / (1 - reflection * reflection);
    }
  }
}

void mlsa_tract_fit_zeros(const float* b, MlsaTract* tract) {
  float k[MLSA_ORAL_SECTIONS];
  step_down(b, MLSA_ORAL_SECTIONS, k);
  for (int i = 0; i < MLSA_ORAL_SECTIONS; ++i) {
    tract->at[MLSA_TRACT_LOSS + i] = -k[MLSA_ORAL_SECTIONS - 1 - i];
  }
}

// Eq. (20).
static void coefficient_errors(const void* a, const MlsaTract* tract, float* errors) {
  MlsaPoleZero model;
  mlsa_tract_polynomials(tract, &model);
  for (int n = 0; n < TERMS; ++n) errors[n] = ((const float*)a)[n] - model.a[n];
}

void mlsa_tract_fit_poles(const float* a, int steps, MlsaTract* tract) {
  mlsa_tract_descend(
      &(MlsaTractGoal){coefficient_errors, a, TERMS, MLSA_TRACT_SIGMA + 1, COEFFICIENT_DAMPING},
      steps, tract);
}

typedef struct {
  const MlsaGrid* grid;
  const MlsaCurve* power;
  MlsaCurve weights;
} Spectrum;

// Eq. (21), weighted.
static void spectral_errors(const void* context, const MlsaTract* tract, float* errors) {
  const Spectrum* wanted = context;
  const float* weights = wanted->weights.at;
  MlsaPoleZero model;
  MlsaCurve error;
  mlsa_tract_polynomials(tract, &model);
  mlsa_pole_zero_power(wanted->grid, &model, &error);
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) error.at[i] /= wanted->power->at[i];
  wanted->grid->kernels->scaled_log(weights, error.at, 1e-30F, MLSA_GRID_POINTS, error.at);
  const float mean = wanted->grid->kernels->dot(error.at, weights, MLSA_GRID_POINTS);
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) errors[i] = error.at[i] - mean * weights[i];
}

// Peaks and low frequencies count for more, as they do to the ear. The squares add up to 1.
static void weigh(Spectrum* self) {
  const MlsaKernels* kernels = self->grid->kernels;
  MlsaCurve* weights = &self->weights;
  MlsaCurve tilt;
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) {
    tilt.at[i] = sqrtf((float)mlsa_warp_slope(self->grid->cosine.at[i], WEIGHT_ALPHA));
  }
  kernels->scaled_log(self->grid->ones.at, self->power->at, 1e-30F, MLSA_GRID_POINTS, weights->at);
  kernels->scaled_exp(tilt.at, WEIGHT_OF_PEAKS, weights->at, MLSA_GRID_POINTS, weights->at);
  const float scale = 1 / sqrtf(kernels->dot(weights->at, weights->at, MLSA_GRID_POINTS));
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) weights->at[i] *= scale;
}

// With sigma at 0 the cavity is cut off, and plain linear prediction gives the best tract. The
// descent starts there. Close coefficients can still make distant spectra, so a few steps on the
// spectrum itself follow, from whichever of the two is nearer.
void mlsa_tract_fit(const MlsaGrid* grid, const MlsaCurve* power, MlsaTract* tract) {
  MlsaTract all_pole = {{0}};
  float a[MLSA_OPEN_SECTIONS + 1];
  predict(grid, power, MLSA_OPEN_SECTIONS, a);
  step_down(a, MLSA_OPEN_SECTIONS, all_pole.at);
  MlsaPoleZero model;
  mlsa_pole_zero_fit(grid, power, &model);
  mlsa_tract_fit_zeros(model.b, &all_pole);
  *tract = all_pole;
  mlsa_tract_fit_poles(model.a, COEFFICIENT_STEPS, tract);

  Spectrum wanted = {grid, power, {{0}}};
  weigh(&wanted);
  const MlsaTractGoal goal = {spectral_errors, &wanted, MLSA_GRID_POINTS, MLSA_TRACT_PARAMETERS,
                              SPECTRAL_DAMPING};
  if (mlsa_tract_misfit(&goal, &all_pole) < mlsa_tract_misfit(&goal, tract)) *tract = all_pole;
  mlsa_tract_descend(&goal, SPECTRAL_STEPS, tract);
}
