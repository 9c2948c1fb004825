// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/analysis/framewise.h"

#include "dsp/analysis/lpc.h"
#include "dsp/analysis/window.h"

// SPTK has no floor, and fails on a pure tone. This one is where a float FFT's own noise lies.
static const float FLOOR_DB = -135;

// Newton's method converges quadratically, so after a step this small little is left.
static const float TOLERANCE_NEPERS = 0.04F;
enum { MAX_STEPS = 30 };

bool mlsa_framewise_init(MlsaFramewise* analysis, int length, int order, float alpha, int poles) {
  const int size = mlsa_power_of_two(length);
  *analysis =
      (MlsaFramewise){length, order, poles, .window = mlsa_allocate((size_t)length, sizeof(float))};
  if (!analysis->window) return false;
  mlsa_window_blackman(analysis->window, length);
  return mlsa_spectrum_init(&analysis->spectrum, size) &&
         mlsa_mcep_solver_init(&analysis->mcep, mlsa_kernels(), size, alpha, size);
}

void mlsa_framewise_destroy(MlsaFramewise* analysis) {
  mlsa_mcep_solver_destroy(&analysis->mcep);
  mlsa_spectrum_destroy(&analysis->spectrum);
  mlsa_free(analysis->window);
}

static void predict(MlsaFramewise* self, const float* samples, MlsaCepstrum* frame) {
  float* x = self->spectrum.fft.signal;
  for (int i = 0; i < self->length; ++i) x[i] = self->window[i] * samples[i];
  double r[MLSA_MAX_POLES + 1] = {0};
  for (int i = 0; i < self->length; ++i) {
    const int lags = mlsa_min_int(self->poles + 1, self->length - i);
    for (int lag = 0; lag < lags; ++lag) r[lag] += (double)x[i] * x[i + lag];
  }
  MlsaLpc model;
  mlsa_lpc_solve(r, self->poles, &model);
  *frame = (MlsaCepstrum){.alpha = self->mcep.bands.alpha, .order = self->order};
  mlsa_cepstrum_from_lpc(&model, frame->alpha, frame);
}

void mlsa_framewise_run(MlsaFramewise* analysis, const float* samples, MlsaCepstrum* frame) {
  if (analysis->poles > 0) {
    predict(analysis, samples, frame);
    return;
  }
  const MlsaMcepSettings settings = {analysis->order, FLOOR_DB, TOLERANCE_NEPERS, MAX_STEPS};
  mlsa_spectrum_measure(&analysis->spectrum, analysis->window, analysis->length, samples);
  mlsa_mcep_fit(&analysis->mcep, analysis->spectrum.power, 0, &settings, frame);
}
