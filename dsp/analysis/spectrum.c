// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/analysis/spectrum.h"

#include "dsp/simd/kernels.h"

bool mlsa_spectrum_init(MlsaSpectrum* spectrum, int fft_size) {
  spectrum->bins = fft_size / 2 + 1;
  spectrum->power = mlsa_allocate((size_t)mlsa_whole_blocks(spectrum->bins), sizeof(float));
  return mlsa_fft_init(&spectrum->fft, fft_size) && spectrum->power;
}

void mlsa_spectrum_destroy(MlsaSpectrum* spectrum) {
  mlsa_fft_destroy(&spectrum->fft);
  mlsa_free(spectrum->power);
}

void mlsa_spectrum_clear(MlsaSpectrum* spectrum) {
  memset(spectrum->power, 0, (size_t)spectrum->bins * sizeof(float));
}

void mlsa_spectrum_add(MlsaSpectrum* spectrum, const float* window, int length, const float* signal,
                       float weight) {
  MlsaFft* fft = &spectrum->fft;
  const int first = mlsa_min_int(length, fft->size);
  for (int i = 0; i < first; ++i) fft->signal[i] = window[i] * signal[i];
  memset(fft->signal + first, 0, (size_t)(fft->size - first) * sizeof(float));
  for (int start = first; start < length; start += fft->size) {
    const int count = mlsa_min_int(length - start, fft->size);
    for (int i = 0; i < count; ++i) fft->signal[i] += window[start + i] * signal[start + i];
  }
  mlsa_fft_forward(fft);
  for (int k = 0; k < spectrum->bins; ++k) {
    spectrum->power[k] += weight * mlsa_norm(fft->spectrum[k]);
  }
}

void mlsa_spectrum_measure(MlsaSpectrum* spectrum, const float* window, int length,
                           const float* signal) {
  mlsa_spectrum_clear(spectrum);
  mlsa_spectrum_add(spectrum, window, length, signal, 1);
}

float mlsa_spectrum_power(const MlsaSpectrum* spectrum) {
  const float* power = spectrum->power;
  const int last = spectrum->bins - 1;
  return (mlsa_sum(power + 1, last - 1) + (power[0] + power[last]) / 2) / (float)last;
}
