// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/feedback/caution.h"

#include "dsp/simd/kernels.h"

// Caution is 2 at this aperiodicity, and grows with the inverse cube of it.
static const float KNEE = 0.05F;
static const float MIN_APERIODICITY = 1e-4F;

// The lags are from 2 to 16 ms. Any note has a multiple of its period there.
enum { BLOCK_PER_SHORTEST_LAG = 16, BLOCK_PER_LONGEST_LAG = 2 };

// The highest normalised autocorrelation, by McLeod's normalisation.
static float periodicity(MlsaTransform* transform, const float* block) {
  MlsaFft* fft = &transform->fft;
  mlsa_transform_pad(transform, block);
  mlsa_fft_forward(fft);
  for (int k = 0; k <= fft->size / 2; ++k) fft->spectrum[k] = mlsa_norm(fft->spectrum[k]);
  mlsa_fft_inverse(fft);

  const int count = transform->block_samples;
  float* r = fft->signal;
  float energy = mlsa_kernels()->dot(block, block, count);
  const float least_energy = 1e-3F * energy + 1e-20F;  // under this, rounding errors are too large
  for (int lag = 1; lag <= count / BLOCK_PER_LONGEST_LAG; ++lag) {
    energy -= (block[lag - 1] * block[lag - 1] + block[count - lag] * block[count - lag]) / 2;
    r[lag] /= (float)fft->size * mlsa_max(energy, least_energy);
  }
  float best = 0;
  for (int lag = count / BLOCK_PER_SHORTEST_LAG; lag < count / BLOCK_PER_LONGEST_LAG; ++lag) {
    if (r[lag] < r[lag - 1] || r[lag] < r[lag + 1]) continue;
    const float offset = mlsa_parabolic_peak(r[lag - 1], r[lag], r[lag + 1]);
    best = mlsa_max(r[lag] + offset * (r[lag + 1] - r[lag - 1]) / 4, best);
  }
  return best;
}

float mlsa_caution(MlsaTransform* transform, const float* block) {
  const float ratio = KNEE / mlsa_max(1 - periodicity(transform, block), MIN_APERIODICITY);
  return 1 + ratio * ratio * ratio;
}
