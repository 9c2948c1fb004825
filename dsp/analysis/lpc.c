// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/analysis/lpc.h"

#include <string.h>

#include "dsp/cepstrum/warp.h"
#include "dsp/core/units.h"

static const double SILENT_POWER = 1e-30;

void mlsa_lpc_solve(const double* r, int poles, MlsaLpc* model) {
  *model = (MlsaLpc){.poles = poles, .a = {1}};
  double* a = model->a;
  double error = r[0];
  for (int m = 1; m <= poles && error > SILENT_POWER; ++m) {
    double sum = 0;
    for (int i = 0; i < m; ++i) sum += a[i] * r[m - i];
    const double reflection = -sum / error;
    if (!(fabs(reflection) < 1)) break;
    for (int i = 0; i <= m / 2; ++i) {
      const double low = a[i];
      const double high = a[m - i];
      a[i] = low + reflection * high;
      a[m - i] = high + reflection * low;
    }
    error *= 1 - reflection * reflection;
  }
  model->gain = sqrt(fmax(error, SILENT_POWER));
}

void mlsa_lpc_autocorrelate(const float* weight, const float* cosine, int count, int lags,
                            double* r) {
  enum { AT_ONCE = 8 };
  double sums[MLSA_MAX_POLES + 1][AT_ONCE];
  memset(sums, 0, (size_t)(lags + 1) * sizeof sums[0]);
  for (int first = 0; first < count; first += AT_ONCE) {
    double twice[AT_ONCE];
    double term[AT_ONCE];
    double before[AT_ONCE];
    for (int i = 0; i < AT_ONCE; ++i) {
      twice[i] = 2 * cosine[first + i];
      term[i] = weight[first + i];
      before[i] = term[i] * twice[i] / 2;
    }
    for (int m = 0; m <= lags; ++m) {
      for (int i = 0; i < AT_ONCE; ++i) {
        const double next = twice[i] * term[i] - before[i];
        sums[m][i] += before[i] = term[i];
        term[i] = next;
      }
    }
  }
  for (int m = 0; m <= lags; ++m) {
    r[m] = 0;
    for (int i = 0; i < AT_ONCE; ++i) r[m] += sums[m][i];
  }
}

void mlsa_lpc_envelope(const MlsaBands* bands, const float* band_power, float floor_db,
                       float axis_alpha, int poles, MlsaCepstrum* frame) {
  float peak = 0;
  for (int i = 0; i < bands->used; ++i) peak = mlsa_max(band_power[i], peak);
  const double warp = mlsa_warp_between(axis_alpha, bands->alpha);

  const float floor = peak * mlsa_db_to_power(floor_db);
  float weight[MLSA_LIVE_BANDS] = {0};
  float cosine[MLSA_LIVE_BANDS] = {0};
  for (int i = 0; i < bands->count; ++i) {
    weight[i] = (float)(bands->warped_fraction[i] * mlsa_warp_slope(bands->cosine[i], -warp)) *
                (band_power[i] + floor);
    cosine[i] = (float)mlsa_warp_cosine(bands->cosine[i], -warp);
  }
  double r[MLSA_MAX_POLES + 1] = {0};
  mlsa_lpc_autocorrelate(weight, cosine, bands->count, poles, r);
  MlsaLpc model;
  mlsa_lpc_solve(r, poles, &model);
  *frame = (MlsaCepstrum){.alpha = bands->alpha, .order = MLSA_MAX_ORDER};
  mlsa_cepstrum_from_lpc(&model, warp, frame);
}
