// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/feedback/residual.h"

// No more is taken to be missed than is found. Where there is no monitor, that is next to nothing.
float mlsa_residual_add(MlsaResidual* residual, const MlsaTransform* transform,
                        const MlsaPrediction* prediction, float weight) {
  const MlsaBins* y = &prediction->echo;
  const float to_density = weight * (float)transform->fft.size / (2 * MLSA_BAND_BINS);
  float sum = 0;
  for (int band = 0; band < transform->bins / MLSA_BAND_BINS; ++band) {
    float missed = 0;
    float found = 0;
    for (int k = band * MLSA_BAND_BINS; k < (band + 1) * MLSA_BAND_BINS; ++k) {
      missed += prediction->variance[k];
      found += y->re[k] * y->re[k] + y->im[k] * y->im[k];
    }
    residual->power[band] += to_density * transform->band_scales[band] * mlsa_min(missed, found);
    sum += transform->band_scales[band] * missed;
  }
  residual->band_hz = MLSA_BAND_BINS * transform->bin_hz;
  return sum;
}

void mlsa_residual_suppress(const MlsaResidual* residual, float bin_hz, int bins, float* power) {
  if (residual->band_hz == 0) return;
  const float bands_per_bin = bin_hz / residual->band_hz;
  for (int k = 0; k < bins; ++k) {
    const int band = mlsa_min_int((int)((float)k * bands_per_bin), MLSA_PATH_BANDS - 1);
    power[k] *= power[k] / (power[k] + residual->power[band] + 1e-30F);
  }
}
