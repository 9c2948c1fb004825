// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/analysis/mcep.h"

static const float SILENT_POWER = 1e-30F;
static const float SOLVER_TOLERANCE = 0.05F;  // the next Newton step mends what is left

// A longer step could take exp beyond its range, where the error seems to fall without end.
static const float MAX_STEP_NEPERS = 10;

// Recordings end in a cliff somewhere above this. Following it would leave ripples in the audible
// band, and different ones at each sample rate.
static const double CEILING_HZ = 19000;

bool mlsa_mcep_solver_init(MlsaMcepSolver* mcep, const MlsaKernels* kernels, int fft_size,
                           float alpha, int max_bands) {
  *mcep = (MlsaMcepSolver){.kernels = kernels};
  MlsaBands* bands = &mcep->bands;
  if (!mlsa_bands_init(bands, fft_size, alpha, max_bands, kernels->block)) return false;
  mcep->power = mlsa_allocate(3 * (size_t)bands->count, sizeof(float));
  if (!mcep->power) return false;
  mcep->weighted = mcep->power + bands->count;
  mcep->levels = mcep->weighted + bands->count;
  mcep->kernels->moments(bands->linear_fraction, bands->cosine, bands->count, MLSA_MAX_ORDER,
                         mcep->flat_moments);
  return true;
}

bool mlsa_mcep_solver_init_live(MlsaMcepSolver* mcep, int fft_size, float alpha, double rate_hz) {
  if (!mlsa_mcep_solver_init(mcep, mlsa_kernels(), fft_size, alpha, MLSA_LIVE_BANDS)) return false;
  mcep->bands.ceiling_bins = (float)(fft_size * CEILING_HZ / rate_hz);
  return true;
}

void mlsa_mcep_solver_destroy(MlsaMcepSolver* mcep) {
  mlsa_bands_destroy(&mcep->bands);
  mlsa_free(mcep->power);
}

// The cosine transform of the log spectrum. Newton's method is slow to climb out of the gaps
// between harmonics, so the spectrum is first smoothed a little, which fills them.
static void first_guess(MlsaMcepSolver* mcep, MlsaCepstrum* frame) {
  const MlsaBands* bands = &mcep->bands;
  const float* power = mcep->power;
  float* smoothed = mcep->levels;
  memcpy(smoothed, power, (size_t)bands->count * sizeof(float));
  for (int i = 1; i < bands->used - 1; ++i) {
    smoothed[i] = (power[i - 1] + power[i] + power[i + 1]) / 3;
  }
  mcep->kernels->scaled_log(bands->warped_fraction, smoothed, 0, bands->count, mcep->weighted);
  mcep->kernels->moments(mcep->weighted, bands->cosine, bands->count, frame->order, frame->c);
  frame->c[0] /= 2;
}

// Leaves the terms of mean P/|H|^2 in `weighted`, and gives c(0) the value that makes that mean 1,
// which is its best. Returns E, less a constant.
static float evaluate(MlsaMcepSolver* mcep, MlsaCepstrum* frame) {
  const MlsaBands* bands = &mcep->bands;
  mcep->kernels->series(frame->c, frame->order, bands->cosine, bands->count, mcep->levels, NULL);
  const float mean =
      mcep->kernels->scaled_exp(mcep->power, -2, mcep->levels, bands->count, mcep->weighted);
  const float scale = 1 / mean;
  for (int i = 0; i < bands->count; ++i) mcep->weighted[i] *= scale;
  frame->c[0] += logf(mean) / 2;

  float error = 0;
  for (int m = 0; m <= frame->order; ++m) error += frame->c[m] * mcep->flat_moments[m];
  return error;
}

// With r(m) the mean of cos(m w~) P/|H|^2, solves
//   sum_k (r(|m-k|) + r(m+k)) step(k) = r(m) - (-alpha)^m
// and returns the step's size in nepers rms.
static float newton_step(MlsaMcepSolver* mcep, int order, MlsaCepstrum* step) {
  const MlsaBands* bands = &mcep->bands;
  MlsaNewtonSystem system = {.order = order, .alpha = bands->alpha, .tolerance = SOLVER_TOLERANCE};
  mcep->kernels->moments(mcep->weighted, bands->cosine, bands->count, 2 * order, system.r);
  for (int m = 0; m <= order; ++m) system.rhs[m] = system.r[m] - mcep->flat_moments[m];
  step->order = order;
  return sqrtf(mlsa_max(mcep->kernels->solve(&system, step->c), 0) / 2);
}

// Takes as much of the step as lowers the error, since a whole one can overshoot far.
// Returns false, and leaves the frame, if no part of it does.
static bool descend(MlsaMcepSolver* mcep, const MlsaCepstrum* step, MlsaCepstrum* frame,
                    float* error) {
  enum { TRIES = 4 };
  float reach = 0;  // an upper bound on the change of ln |H| at any frequency
  for (int m = 0; m <= step->order; ++m) reach += fabsf(step->c[m]);
  float fraction = reach > MAX_STEP_NEPERS ? MAX_STEP_NEPERS / reach : 1;
  for (int i = 0; i < TRIES; ++i) {
    MlsaCepstrum moved = *frame;
    mlsa_cepstrum_add(&moved, fraction, step);
    const float moved_error = evaluate(mcep, &moved);
    if (moved_error < *error && isfinite(moved_error)) {
      *frame = moved;
      *error = moved_error;
      return true;
    }
    fraction /= 3;
  }
  return false;
}

void mlsa_mcep_fit(MlsaMcepSolver* mcep, const float* bin_power, float smoothing_bins,
                   const MlsaMcepSettings* settings, MlsaCepstrum* frame) {
  MlsaBands* bands = &mcep->bands;
  mlsa_bands_gather(bands, bin_power, smoothing_bins, mcep->power);
  const float peak = mcep->kernels->peak(mcep->power, bands->count);
  *frame = (MlsaCepstrum){.alpha = bands->alpha, .order = settings->order};

  // Fitted with its peak at 1, every spectrum has the same rounding errors and none overflows.
  if (peak > SILENT_POWER) {
    const float floor = mlsa_db_to_power(settings->floor_db);
    const float scale = 1 / peak;
    for (int i = 0; i < bands->count; ++i) mcep->power[i] = mcep->power[i] * scale + floor;
    first_guess(mcep, frame);
    for (int i = 0; i < bands->count; ++i) mcep->power[i] *= bands->linear_fraction[i];

    float error = evaluate(mcep, frame);
    for (int i = 0; i < settings->max_steps; ++i) {
      MlsaCepstrum step;
      const float size = newton_step(mcep, frame->order, &step);
      if (!descend(mcep, &step, frame, &error) || size < settings->tolerance) break;
    }
  }
  frame->c[0] += logf(mlsa_max(peak, SILENT_POWER)) / 2;
}
