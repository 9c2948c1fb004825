// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/pitch/periodicity.h"

#include <string.h>

#include "dsp/analysis/window.h"
#include "dsp/simd/kernels.h"

// Windows closer than this overlap so much that noise seems to repeat.
static const float MIN_SHIFT_SECONDS = 0.004F;
static const float MIN_WINDOW_SECONDS = 0.012F;

// A band with this coherence counts as fully periodic. It is lower in the bands of the formants,
// whose movement alone makes periods differ.
static const float FULL_COHERENCE[MLSA_BANDS] = {0.65F, 0.65F, 0.7F, 0.85F, 0.9F, 0.9F, 0.9F};

// A larger refinement of F0 is more likely an error, and is ignored.
static const float MAX_REFINEMENT = 0.02F;

enum { REFINING_BANDS = 2 };

static float complex cross_at(const MlsaFft* ffts, int k) {
  return mlsa_multiply(conjf(ffts[0].spectrum[k]), ffts[1].spectrum[k]);
}

static float norm(const MlsaFft* fft, int first, int end) {
  const float* parts = (const float*)(fft->spectrum + first);
  return sqrtf(mlsa_kernels()->dot(parts, parts, 2 * mlsa_max_int(end - first, 0)));
}

static float find_coherence(const MlsaFft* ffts, int first, int end) {
  float complex cross = 0;
  for (int k = first; k < end; ++k) cross += cross_at(ffts, k);
  return cabsf(cross) / (norm(&ffts[0], first, end) * norm(&ffts[1], first, end) + 1e-30F);
}

// If the shift is too long by d samples, each bin k of the later window leads by 2 pi k d / size.
static float find_excess(const MlsaFft* ffts, int first, int end) {
  float complex moments[2] = {0};
  for (int k = first; k < end; ++k) {
    moments[0] += (float)k * cross_at(ffts, k);
    moments[1] += (float)(k * k) * cross_at(ffts, k);
  }
  const float mean_bin = cabsf(moments[1]) / (cabsf(moments[0]) + 1e-30F);
  return cargf(moments[0]) * (float)ffts->size / (2 * MLSA_PI_F * mlsa_max(mean_bin, 1));
}

// Transforms `length` samples under a Hann window, and as many that start `shift` later.
static void transform(MlsaFft* ffts, const float* signal, int length, int shift) {
  const float* window = ffts[1].signal;
  mlsa_window_hann(ffts[1].signal, length);
  for (int i = 0; i < 2; ++i, signal += shift) {
    float* windowed = ffts[i].signal;
    for (int n = 0; n < length; ++n) windowed[n] = window[n] * signal[n];
    memset(windowed + length, 0, (size_t)(ffts->size - length) * sizeof(float));
    mlsa_fft_forward(&ffts[i]);
  }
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
  transform(ffts, signal + mlsa_window_start(count, age, shift + length), length, shift);

  MlsaPeriodicity found = {.hz = pitch_hz};
  const float bins_per_hz = (float)ffts->size / rate_hz;
  for (int band = 0; band < MLSA_BANDS && MLSA_BAND_EDGES_HZ[band] < rate_hz / 2; ++band) {
    const float from_hz = mlsa_max(MLSA_BAND_EDGES_HZ[band], pitch_hz / 2);
    const float to_hz = mlsa_min(MLSA_BAND_EDGES_HZ[band + 1], rate_hz / 2);
    const float coherence =
        find_coherence(ffts, (int)(from_hz * bins_per_hz), (int)(to_hz * bins_per_hz));
    const float by_chance = 1 / sqrtf(4 + (to_hz - from_hz) * (float)length / rate_hz / 2);
    found.fractions[band] =
        mlsa_clamp((coherence - by_chance) / (FULL_COHERENCE[band] - by_chance), 0, 1);
  }

  const float excess = find_excess(ffts, (int)(pitch_hz / 2 * bins_per_hz),
                                   (int)(MLSA_BAND_EDGES_HZ[REFINING_BANDS] * bins_per_hz));
  const float refined_hz = periods * rate_hz / ((float)shift - excess);
  if (fabsf(refined_hz / pitch_hz - 1) < MAX_REFINEMENT) found.hz = refined_hz;
  return found;
}
