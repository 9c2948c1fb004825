// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/feedback/residual.h"

enum { BAND_BINS = MLSA_PATH_BINS / MLSA_RESIDUAL_BANDS };

// A Kalman filter is surer than it should be, because it takes its partitions to be independent.
static const float OVERESTIMATE = 1.5F;

void mlsa_residual_scales(const MlsaTransform* transform, float* scales) {
  const float size = (float)transform->fft.size;
  for (int band = 0; band < MLSA_RESIDUAL_BANDS; ++band) {
    const float complex delay = mlsa_phasor(((float)band + 0.5F) * BAND_BINS / size);
    scales[band] = 1 / (BAND_BINS * size * mlsa_norm(1 - transform->emphasis * delay));
  }
}

// No more is taken to be missed than is found. Where there is no monitor, that is next to nothing.
float mlsa_residual_add(MlsaResidual* residual, const MlsaTransform* transform, const float* scales,
                        const MlsaPrediction* prediction, float weight) {
  const MlsaBins* y = &prediction->echo;
  float sum = 0;
  for (int band = 0; band < transform->bins / BAND_BINS; ++band) {
    float missed = 0;
    float found = 0;
    for (int k = band * BAND_BINS; k < (band + 1) * BAND_BINS; ++k) {
      missed += prediction->variance[k];
      found += y->re[k] * y->re[k] + y->im[k] * y->im[k];
    }
    residual->power[band] += weight * OVERESTIMATE * scales[band] * mlsa_min(missed, found);
    sum += scales[band] * missed;
  }
  residual->band_hz = BAND_BINS * transform->bin_hz;
  return sum * 2 * BAND_BINS / (float)transform->fft.size;
}

void mlsa_residual_suppress(const MlsaResidual* residual, float bin_hz, int bins, float* power) {
  if (residual->band_hz == 0) return;
  const float bands_per_bin = bin_hz / residual->band_hz;
  for (int k = 0; k < bins; ++k) {
    const int band = mlsa_min_int((int)((float)k * bands_per_bin), MLSA_RESIDUAL_BANDS - 1);
    power[k] *= power[k] / (power[k] + residual->power[band] + 1e-30F);
  }
}
