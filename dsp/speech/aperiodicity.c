// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/speech/aperiodicity.h"

#include "dsp/excitation/mixed_excitation.h"
#include "dsp/pitch/periodicity.h"
#include "dsp/simd/kernels.h"

// Both are WORLD's. A frame whose bands have a mean above the second is all noise.
static const float FLOOR_DB = -60;
static const float UNVOICED_DB = -0.5F;

void mlsa_aperiodicity_encode(const float* periodic, double rate_hz, float* db) {
  for (int i = 0; i < mlsa_aperiodic_bands(rate_hz); ++i) {
    const float low_hz = ((float)i + 0.5F) * MLSA_APERIODIC_STEP_HZ;
    float noise = 0;
    for (int band = 0; band < MLSA_BANDS; ++band) {
      const float shared_hz =
          mlsa_min(MLSA_BAND_EDGES_HZ[band + 1], low_hz + MLSA_APERIODIC_STEP_HZ) -
          mlsa_max(MLSA_BAND_EDGES_HZ[band], low_hz);
      noise += (1 - periodic[band]) * mlsa_max(shared_hz, 0);
    }
    db[i] = mlsa_max(10 * log10f(noise / MLSA_APERIODIC_STEP_HZ), FLOOR_DB);
  }
  // The harmonics under the first band have no value of their own, and must not be taken for noise.
  if (periodic[0] > 0) db[0] = mlsa_min(db[0], UNVOICED_DB * (MLSA_MAX_APERIODIC_BANDS + 1));
}

void mlsa_aperiodicity_decode(const float* db, double rate_hz, float* noise) {
  const int bands = mlsa_aperiodic_bands(rate_hz);
  const int bins = mlsa_excitation_bins(rate_hz);
  const float bin_hz = (float)rate_hz / (float)mlsa_excitation_fft_size(rate_hz);
  MLSA_ALIGNED float levels[MLSA_MAX_POINTS] = {0};
  const bool voiced = mlsa_sum(db, bands) <= UNVOICED_DB * (float)bands;
  for (int band = 0, k = 0; voiced && band <= bands; ++band) {
    const float from_db = band > 0 ? mlsa_min(db[band - 1], 0) : FLOOR_DB;
    const float to_db = band < bands ? mlsa_min(db[band], 0) : 0;
    const float from = (float)(band * MLSA_APERIODIC_STEP_HZ) / bin_hz;
    const float to =
        band < bands ? from + MLSA_APERIODIC_STEP_HZ / bin_hz : (float)rate_hz / 2 / bin_hz;
    const float slope = (to_db - from_db) / (to - from);
    for (const int end = mlsa_min_int((int)to + 1, bins); k < end; ++k) {
      levels[k] = from_db + slope * ((float)k - from);
    }
  }
  const int count = mlsa_whole_blocks(bins);
  for (int k = 0; k < count; ++k) noise[k] = 1;
  mlsa_kernels()->scaled_exp(noise, 2 / MLSA_DB_PER_NEPER, levels, count, noise);
}
