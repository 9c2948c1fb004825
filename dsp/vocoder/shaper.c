// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/vocoder/shaper.h"

#include "dsp/cepstrum/warp.h"
#include "dsp/filter/guard.h"

// Whitening ignores what lies more than this below the carrier's peak, and no frequency is boosted
// by more than the second figure. Together they keep a dull carrier's noise floor down.
static const float WHITENING_RANGE_DB = 66;
static const float MAX_BOOST_DB = 60;

// Beside a single partial, whitening would boost only the sidebands that the filter's own movement
// causes. So its range shrinks with the carrier's bandwidth, which is the number of grid points
// within this of the peak.
static const float WIDTH_DB = 40;
static const float LONE_PARTIAL_POINTS = 7.5F;
static const float FEW_PARTIALS_POINTS = 12;

static void set_axis(MlsaShaper* self, float alpha) {
  self->alpha = alpha;
  mlsa_grid_widths(self->grid, alpha, self->rate_hz, &self->widths);
  // Butterworth's second order, in the tangent of half the frequency, which warping only scales.
  const float corner =
      tanf(MLSA_PI_F * MLSA_BREATH_HZ / self->rate_hz) * (float)mlsa_warp_factor(alpha);
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) {
    const float cosine = self->grid->cosine.at[i];
    const float squared = (1 - cosine) / ((1 + cosine) * corner * corner);
    self->breath.at[i] = 1 / (1 + squared * squared);
  }
}

void mlsa_shaper_init(MlsaShaper* shaper, const MlsaGrid* grid, double rate_hz) {
  *shaper =
      (MlsaShaper){.grid = grid, .rate_hz = (float)rate_hz, .audible = 1, .carrier.order = -1};
  set_axis(shaper, 0);
}

// The power density, at each point of the filter's axis, of what goes into the filter.
static void find_carrier_power(const MlsaShaper* self, const MlsaShapeRequest* request,
                               MlsaCurve* density) {
  MlsaCurve levels;
  mlsa_grid_levels(self->grid, request->carrier, request->alpha, &levels);
  self->grid->kernels->scaled_exp(self->grid->ones.at, 2, levels.at, MLSA_GRID_POINTS, density->at);
  const float white = mlsa_max(1, self->rate_hz / (float)MLSA_REFERENCE_RATE_HZ);
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) {
    density->at[i] = mlsa_lerp(density->at[i], white, request->noise.hiss) +
                     white * request->noise.breath * self->breath.at[i];
  }
}

// On another axis an envelope is squeezed somewhere, and needs more coefficients in proportion.
static int order_on_axis(const MlsaCepstrum* frame, float alpha) {
  const double squeeze = mlsa_warp_factor(fabs(mlsa_warp_between(frame->alpha, alpha)));
  return (int)fmin(round(frame->order * squeeze), MLSA_MAX_ORDER);
}

// The power below which nothing is lifted.
static float whitening_floor(const MlsaShaper* self, const MlsaShapeRequest* request,
                             const MlsaCurve* density) {
  if (request->one_signal) return 0;
  const float peak = self->grid->kernels->peak(density->at, MLSA_GRID_POINTS);
  const float edge = peak * mlsa_db_to_power(-WIDTH_DB);
  MlsaCurve within;
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) {
    within.at[i] = density->at[i] / (density->at[i] + edge);
  }
  const float points =
      mlsa_sum(within.at, MLSA_GRID_POINTS) *
      (float)mlsa_warp_factor(mlsa_warp_between(request->alpha, request->carrier->alpha));
  return peak * mlsa_db_to_power(-WHITENING_RANGE_DB *
                                 mlsa_smoothstep(points, LONE_PARTIAL_POINTS, FEW_PARTIALS_POINTS));
}

static void fit_carrier(const MlsaShaper* self, const MlsaShapeRequest* request,
                        const MlsaCurve* density, MlsaCepstrum* carrier) {
  MlsaCurve log_power;
  self->grid->kernels->scaled_log(self->grid->ones.at, density->at,
                                  whitening_floor(self, request, density), MLSA_GRID_POINTS,
                                  log_power.at);
  *carrier = (MlsaCepstrum){.order = order_on_axis(request->carrier, request->alpha)};
  mlsa_grid_fit(self->grid, &log_power, carrier);
}

// c(0) is a mean of logarithms, not a level, so the gain is set from the power that gets through.
static void keep_loudness(const MlsaShaper* self, MlsaCepstrum* frame) {
  MlsaCurve levels;
  mlsa_grid_levels(self->grid, frame, frame->alpha, &levels);
  const float through = mlsa_grid_power(self->grid, &self->power, &levels);
  const float gain = logf(mlsa_sum(self->power.at, MLSA_GRID_POINTS) / through) / 2;
  const float peak = self->grid->kernels->peak(levels.at, MLSA_GRID_POINTS);
  frame->c[0] += mlsa_min(gain, MAX_BOOST_DB / MLSA_DB_PER_NEPER - peak);
}

static bool is_known(const MlsaShaper* self, const MlsaShapeRequest* request) {
  const MlsaCepstrum* carrier = request->carrier;
  bool same = request->alpha == self->alpha && request->one_signal == self->one_signal &&
              request->noise.hiss == self->noise.hiss &&
              request->noise.breath == self->noise.breath &&
              carrier->alpha == self->carrier.alpha && carrier->order == self->carrier.order;
  for (int m = 0; same && m <= carrier->order; ++m) same = carrier->c[m] == self->carrier.c[m];
  return same;
}

static void learn_carrier(MlsaShaper* self, const MlsaShapeRequest* request) {
  if (request->alpha != self->alpha) set_axis(self, request->alpha);
  self->carrier = *request->carrier;
  self->noise = request->noise;
  self->one_signal = request->one_signal;
  MlsaCurve density;
  find_carrier_power(self, request, &density);
  fit_carrier(self, request, &density, &self->log_density);
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) self->power.at[i] = self->widths.at[i] * density.at[i];
  const float heard = mlsa_sum(self->power.at, MLSA_GRID_POINTS);
  const float ultrasonic_width = mlsa_max(1 - (float)MLSA_REFERENCE_RATE_HZ / self->rate_hz, 0);
  self->audible = heard / (heard + ultrasonic_width * density.at[MLSA_GRID_POINTS - 1]);
}

void mlsa_shaper_design(MlsaShaper* shaper, const MlsaShapeRequest* request, MlsaCepstrum* frame) {
  if (!is_known(shaper, request)) learn_carrier(shaper, request);
  *frame = (MlsaCepstrum){.alpha = request->alpha};
  mlsa_cepstrum_add(frame, request->depth, request->source);
  if (request->whiten > 0) mlsa_cepstrum_add(frame, -request->whiten / 2, &shaper->log_density);
  mlsa_guard_if_deep(shaper->grid, frame);
  keep_loudness(shaper, frame);
}

float mlsa_shaper_power(const MlsaShaper* shaper, const MlsaCepstrum* frame) {
  MlsaCurve levels;
  mlsa_grid_levels(shaper->grid, frame, shaper->alpha, &levels);
  return mlsa_grid_power(shaper->grid, &shaper->power, &levels);
}
