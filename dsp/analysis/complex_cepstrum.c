// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/analysis/complex_cepstrum.h"

// Replaces the spectrum by its logarithm, with the phase unwrapped: eqs. (7) and (8).
static void take_logarithm(float complex* spectrum, int bins) {
  float complex before = spectrum[0];
  float phase = 0;
  for (int k = 0; k < bins; ++k) {
    const float complex here = spectrum[k];
    phase += mlsa_angle(mlsa_multiply(here, conjf(before)));
    spectrum[k] = mlsa_complex(logf(mlsa_norm(here) + 1e-30F) / 2, phase);
    before = here;
  }
}

void mlsa_complex_cepstrum(MlsaFft* fft, int order, MlsaComplexCepstrum* cepstrum) {
  const int last = fft->size / 2;
  mlsa_fft_forward(fft);
  *cepstrum =
      (MlsaComplexCepstrum){.order = order, .sign = crealf(fft->spectrum[0]) < 0 ? -1.0F : 1.0F};
  take_logarithm(fft->spectrum, last + 1);
  const float end_phase = cimagf(fft->spectrum[last]);
  cepstrum->delay = (int)lroundf(-end_phase / MLSA_PI_F);
  for (int k = 0; k <= last; ++k) {
    fft->spectrum[k] -= mlsa_complex(0, end_phase * (float)k / (float)last);
  }

  mlsa_fft_inverse(fft);
  for (int n = 0; n <= order; ++n) {
    cepstrum->causal[n] = fft->signal[n] / (float)fft->size;
    cepstrum->anticausal[n] = n > 0 ? fft->signal[fft->size - n] / (float)fft->size : 0;
  }
}

void mlsa_complex_cepstrum_split(const MlsaComplexCepstrum* cepstrum, float* minimum_phase,
                                 float* all_pass) {
  for (int n = 0; n <= cepstrum->order; ++n) {
    minimum_phase[n] = cepstrum->causal[n] + cepstrum->anticausal[n];
    all_pass[n] = -cepstrum->anticausal[n];
  }
}
