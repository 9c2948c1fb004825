#include "dsp/analysis/spectrum.h"

#include "dsp/simd/kernels.h"

bool mlsa_spectrum_init(MlsaSpectrum* spectrum, int fft_size) {
  spectrum->bins = fft_size / 2 + 1;
  spectrum->power = mlsa_allocate((size_t)mlsa_whole_blocks(spectrum->bins), sizeof(float));
  return mlsa_fft_init(&spectrum->fft, fft_size) && spectrum->power;
}

void mlsa_spectrum_destroy(MlsaSpectrum* spectrum) {
  mlsa_fft_destroy(&spectrum->fft);
  free(spectrum->power);
}

void mlsa_spectrum_measure(MlsaSpectrum* spectrum, const float* window, int length,
                           const float* signal, int channels) {
  MlsaFft* fft = &spectrum->fft;
  const float share = 1 / (float)channels;
  memset(spectrum->power, 0, (size_t)spectrum->bins * sizeof(float));
  memset(fft->signal + length, 0, (size_t)(fft->size - length) * sizeof(float));
  for (int channel = 0; channel < channels; ++channel, signal += length) {
    for (int i = 0; i < length; ++i) fft->signal[i] = window[i] * signal[i];
    mlsa_fft_forward(fft);
    for (int k = 0; k < spectrum->bins; ++k) {
      spectrum->power[k] += share * mlsa_norm(fft->spectrum[k]);
    }
  }
}

float mlsa_spectrum_power(const MlsaSpectrum* spectrum) {
  const float* power = spectrum->power;
  const int last = spectrum->bins - 1;
  return (mlsa_sum(power + 1, last - 1) + (power[0] + power[last]) / 2) / (float)last;
}
