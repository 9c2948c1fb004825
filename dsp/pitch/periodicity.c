// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/pitch/periodicity.h"

#include <string.h>

#include "dsp/analysis/window.h"

// Windows closer than this overlap so much that noise seems to repeat.
static const float MIN_SHIFT_SECONDS = 0.004F;
static const float MIN_WINDOW_SECONDS = 0.012F;

// A band with this coherence counts as fully periodic. It is lower in the bands of the formants,
// whose movement alone makes periods differ.
static const float FULL_COHERENCE[MLSA_BANDS] = {0.65F, 0.65F, 0.7F, 0.85F, 0.9F, 0.9F, 0.9F};

// A larger refinement of F0 is more likely an error, and is ignored.
static const float MAX_REFINEMENT = 0.02F;

enum { REFINING_BANDS = 2 };

typedef struct {
  float complex cross;
  float complex moments[2];  ///< Of `cross`, weighted by the bin and by its square.
  float early;
  float late;
} Sums;

static Sums sum_bins(const MlsaFft* ffts, int first, int end) {
  Sums sums = {0};
  for (int k = first; k < end; ++k) {
    const float complex cross = mlsa_multiply(conjf(ffts[0].spectrum[k]), ffts[1].spectrum[k]);
    sums.cross += cross;
    sums.moments[0] += (float)k * cross;
    sums.moments[1] += (float)(k * k) * cross;
    sums.early += mlsa_norm(ffts[0].spectrum[k]);
    sums.late += mlsa_norm(ffts[1].spectrum[k]);
  }
  return sums;
}

bool mlsa_periodicity_init(MlsaPeriodicityMeter* meter, int size) {
  bool complete = true;
  for (int i = 0; i < 2; ++i) {
    complete &= mlsa_fft_init(&meter->pairs[0][i], size / 2);
    complete &= mlsa_fft_init(&meter->pairs[1][i], size);
  }
  return complete;
}

void mlsa_periodicity_destroy(MlsaPeriodicityMeter* meter) {
  for (int i = 0; i < 4; ++i) mlsa_fft_destroy(&meter->pairs[i / 2][i % 2]);
}

MlsaPeriodicity mlsa_periodicity(MlsaPeriodicityMeter* meter, const float* signal, int count,
                                 int age, float rate_hz, float pitch_hz) {
  const float periods = ceilf(MIN_SHIFT_SECONDS * pitch_hz);
  const int shift = (int)lroundf(periods * rate_hz / pitch_hz);
  const int length = mlsa_min_int(
      (int)mlsa_max(2 * rate_hz / pitch_hz, MIN_WINDOW_SECONDS * rate_hz), count - shift);
  MlsaFft* ffts = meter->pairs[length > meter->pairs[0]->size];
  for (int i = 0; i < 2; ++i) {
    mlsa_window_hann_onto(
        &ffts[i], signal + mlsa_window_start(count, age, shift + length) + i * shift, length);
    mlsa_fft_forward(&ffts[i]);
  }

  MlsaPeriodicity found = {.hz = pitch_hz};
  const float bins_per_hz = (float)ffts->size / rate_hz;
  Sums low = {0};
  for (int band = 0; band < MLSA_BANDS && MLSA_BAND_EDGES_HZ[band] < rate_hz / 2; ++band) {
    const float from_hz = mlsa_max(MLSA_BAND_EDGES_HZ[band], pitch_hz / 2);
    const float to_hz = mlsa_min(MLSA_BAND_EDGES_HZ[band + 1], rate_hz / 2);
    const Sums sums = sum_bins(ffts, (int)(from_hz * bins_per_hz), (int)(to_hz * bins_per_hz));
    const float coherence = cabsf(sums.cross) / (sqrtf(sums.early) * sqrtf(sums.late) + 1e-30F);
    const float by_chance = 1 / sqrtf(4 + (to_hz - from_hz) * (float)length / rate_hz / 2);
    found.fractions[band] =
        mlsa_clamp((coherence - by_chance) / (FULL_COHERENCE[band] - by_chance), 0, 1);
    for (int i = 0; i < 2 && band < REFINING_BANDS; ++i) low.moments[i] += sums.moments[i];
  }

  // If the shift is too long by d, each bin k of the later window leads by 2 pi k d / size.
  const float mean_bin = cabsf(low.moments[1]) / (cabsf(low.moments[0]) + 1e-30F);
  const float excess =
      cargf(low.moments[0]) * (float)ffts->size / (2 * MLSA_PI_F * mlsa_max(mean_bin, 1));
  const float refined_hz = periods * rate_hz / ((float)shift - excess);
  if (fabsf(refined_hz / pitch_hz - 1) < MAX_REFINEMENT) found.hz = refined_hz;
  return found;
}
