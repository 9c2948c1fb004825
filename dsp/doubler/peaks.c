// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/doubler/peaks.h"

#include <string.h>

#include "dsp/simd/kernels.h"

static const float MIN_HZ = 28;            // under a five-string bass
static const float MAX_OF_RATE = 0.42F;    // where the decimator's aliases start
static const float SILENT_POWER = 1e-13F;  // keeps logarithms finite

// Bins on each side of a peak: those that are compared with a sinusoid's, and its surroundings.
enum { LOBE_BINS = 2, SURROUND_BINS = 32 };

bool mlsa_peak_picker_init(MlsaPeakPicker* picker, int length, double rate_hz) {
  *picker = (MlsaPeakPicker){.length = length, .rate_hz = (float)rate_hz};
  for (int i = 0; i < length; ++i) {
    picker->window[i] = (float)(sqrt(2) * (1 - cos(2 * MLSA_PI * i / length)) / length);
  }
  return mlsa_fft_init(&picker->fft, 2 * length);
}

void mlsa_peak_picker_destroy(MlsaPeakPicker* picker) {
  mlsa_fft_destroy(&picker->fft);
}

static float bin_hz(const MlsaPeakPicker* self) {
  return mlsa_peak_picker_resolution_hz(self) / 2;
}

// Zero-phase windowing: the centre goes to the FFT's first sample.
static void transform(MlsaPeakPicker* self, const float* signal, float complex* spectrum) {
  const int half = self->length / 2;
  float* first_half = self->fft.signal + self->fft.size - half;
  for (int i = 0; i < half; ++i) first_half[i] = self->window[i] * signal[i];
  for (int i = 0; i < half; ++i) self->fft.signal[i] = self->window[half + i] * signal[half + i];
  mlsa_fft_forward(&self->fft);
  memcpy(spectrum, self->fft.spectrum, (size_t)self->length * sizeof *spectrum);
  for (int k = 0; k < self->length; ++k) self->power[k] += mlsa_norm(spectrum[k]);
}

// The top of Hann's main lobe: Taylor's series of sinc(d) / (1 - d^2), where d is half the bins.
static float lobe(float bins) {
  const float s = bins * bins / 4;
  return 1 + s * (-0.644934F + s * (0.166808F + s * (-0.023944F + s * 0.002204F)));
}

static MlsaPeak measure(const MlsaPeakPicker* self, int bin) {
  const float* power = self->power + bin;
  const float offset = mlsa_parabolic_peak(logf(power[-1] / power[0] + SILENT_POWER), 0,
                                           logf(power[1] / power[0] + SILENT_POWER));
  MlsaPeak peak = {.partial = {.hz = ((float)bin + offset) * bin_hz(self),
                               .age_seconds = ((float)self->length / 2 - 1) / self->rate_hz}};
  float residual = 0;
  for (int c = 0; c < self->channels; ++c) {
    const float complex* spectrum = self->spectra[c] + bin;
    const float complex top = spectrum[0] * (1 / lobe(offset));
    peak.partial.power[c] = mlsa_norm(top);
    peak.partial.turns[c] = mlsa_angle(top) / (2 * MLSA_PI_F) + 0.25F;
    for (int k = -LOBE_BINS; k <= LOBE_BINS; ++k) {
      residual += mlsa_norm(spectrum[k] - top * lobe((float)k - offset));
    }
  }
  peak.misfit = sqrtf(residual / mlsa_partial_power(&peak.partial));
  peak.partial.error_hz = peak.misfit * mlsa_peak_picker_resolution_hz(self);
  return peak;
}

void mlsa_peak_picker_run(MlsaPeakPicker* picker, const float* const* ends, int channels,
                          MlsaPeaks* peaks) {
  picker->channels = channels;
  float* power = picker->power;
  memset(power, 0, (size_t)picker->length * sizeof(float));
  for (int c = 0; c < channels; ++c) {
    transform(picker, ends[c] - picker->length, picker->spectra[c]);
  }

  const int first = mlsa_max_int((int)ceilf(MIN_HZ / bin_hz(picker)), LOBE_BINS);
  const int end = (int)(2 * MAX_OF_RATE * (float)picker->length);
  const float highest = mlsa_kernels()->peak(power, picker->length);
  const float threshold = mlsa_max(highest * mlsa_db_to_power(-MLSA_PEAK_RANGE_DB), SILENT_POWER);
  peaks->count = 0;
  for (int k = first; k < end && peaks->count < MLSA_MAX_PEAKS; ++k) {
    if (power[k] > threshold && power[k] > power[k - 1] && power[k] >= power[k + 1]) {
      peaks->at[peaks->count++] = measure(picker, k);
    }
  }
}

static int nearest_bin(const MlsaPeakPicker* self, float hz) {
  return (int)(hz / bin_hz(self) + 0.5F);
}

float mlsa_peak_picker_power_near(const MlsaPeakPicker* picker, float hz) {
  const int bin = nearest_bin(picker, hz);
  float power = 0;
  for (int k = mlsa_max_int(bin - LOBE_BINS, 0); k <= bin + LOBE_BINS; ++k) {
    power = mlsa_max(picker->power[k], power);
  }
  return power;
}

// The mean, from bin `first` up to `end`, of the level in dB against `reference`.
static float mean_db(const MlsaPeakPicker* self, int first, int end, float reference) {
  double product = 1;  // fits a double, and saves a logarithm for each bin
  for (int k = first; k < end; ++k) product *= mlsa_clamp(self->power[k] / reference, 1e-7F, 1e7F);
  return (float)(10 * log10(product)) / (float)(end - first);
}

float mlsa_peak_picker_prominence_db(const MlsaPeakPicker* picker, float hz) {
  const int bin = nearest_bin(picker, hz);
  const float power = picker->power[bin] + SILENT_POWER;
  return -mlsa_max(mean_db(picker, mlsa_max_int(bin - SURROUND_BINS, 0), bin, power),
                   mean_db(picker, bin + 1, bin + 1 + SURROUND_BINS, power));
}
