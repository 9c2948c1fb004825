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

// In double precision: an autocorrelation holds a spectrum's valleys in its last digits.
static void autocorrelate(const MlsaBands* bands, const float* band_power, double floor,
                          double warp, int lags, double* r) {
  enum { AT_ONCE = 8 };
  double sums[MLSA_MAX_POLES + 1][AT_ONCE] = {0};
  for (int first = 0; first < bands->used; first += AT_ONCE) {
    double twice[AT_ONCE];
    double term[AT_ONCE];
    double before[AT_ONCE];
    for (int i = 0; i < AT_ONCE; ++i) {
      const double cosine = bands->cosine[first + i];
      const double width = bands->warped_share[first + i] * mlsa_warp_slope(cosine, warp);
      twice[i] = 2 * mlsa_warp_cosine(cosine, warp);
      term[i] = width * (band_power[first + i] + floor);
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

  double r[MLSA_MAX_POLES + 1];
  autocorrelate(bands, band_power, peak * mlsa_db_to_power(floor_db), -warp, poles, r);
  MlsaLpc model;
  mlsa_lpc_solve(r, poles, &model);
  *frame = (MlsaCepstrum){.alpha = bands->alpha, .order = MLSA_MAX_ORDER};
  mlsa_cepstrum_from_lpc(&model, warp, frame);
}
