// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/analysis/window.h"

#include <string.h>

static void normalise(float* window, int length) {
  double energy = 0;
  for (int i = 0; i < length; ++i) energy += (double)window[i] * window[i];
  for (int i = 0; i < length; ++i) window[i] = (float)(window[i] / sqrt(energy));
}

void mlsa_window_blackman(float* window, int length) {
  for (int i = 0; i < length; ++i) {
    const double angle = 2 * MLSA_PI * i / (length - 1);
    window[i] = (float)(0.42 - 0.5 * cos(angle) + 0.08 * cos(2 * angle));
  }
  normalise(window, length);
}

void mlsa_window_asymmetric(float* window, int length, int fall) {
  const int rise = length - fall;
  for (int i = 0; i < length; ++i) {
    const double height = i < rise ? (i + 0.5) / rise : (length - i - 0.5) / fall;
    window[i] = (float)(0.5 - 0.5 * cos(MLSA_PI * height));
  }
  normalise(window, length);
}

// Each half has energy in proportion to its length, centred at 1/2 - 8 / (3 pi^2) of that length
// from the peak. The last sample is centred half a sample before the end, and counts as one.
int mlsa_window_asymmetric_delay(int length, int fall) {
  const double centre = 0.5 - 8 / (3 * MLSA_PI * MLSA_PI);
  return (int)lround(fall + centre * (length - 2 * fall) + 0.5);
}

void mlsa_window_hann(float* window, int length) {
  const float scale = sqrtf(2 / (3 * (float)length));
  const float step = 1 / (float)length;
  const int half = (length + 1) / 2;
  // Some phasors turn together, which costs a fifth of finding each.
  enum { WAYS = 16 };
  const float complex turn = cexpf(mlsa_complex(0, 2 * MLSA_PI_F * WAYS * step));
  float real[WAYS];
  float imaginary[WAYS];
  for (int way = 0; way < WAYS; ++way) {
    const float complex phasor = mlsa_phasor(((float)way + 0.5F) * step);
    real[way] = scale * crealf(phasor);
    imaginary[way] = scale * cimagf(phasor);
  }
  int done = 0;
  for (; done + WAYS <= half; done += WAYS) {
    for (int way = 0; way < WAYS; ++way) {
      const float complex next = mlsa_multiply(mlsa_complex(real[way], imaginary[way]), turn);
      window[done + way] = scale - real[way];
      real[way] = crealf(next);
      imaginary[way] = cimagf(next);
    }
  }
  for (int way = 0; done + way < half; ++way) window[done + way] = scale - real[way];
  for (int i = half; i < length; ++i) window[i] = window[length - 1 - i];
}

void mlsa_window_hann_onto(MlsaFft* fft, const float* signal, int length) {
  mlsa_window_hann(fft->signal, length);
  for (int i = 0; i < length; ++i) fft->signal[i] *= signal[i];
  memset(fft->signal + length, 0, (size_t)(fft->size - length) * sizeof(float));
}
