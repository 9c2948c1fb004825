// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/analysis/window.h"

#include "dsp/core/phasor.h"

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

static void reverse(const float* restrict in, int count, float* restrict out) {
  for (int i = 0; i < count; ++i) out[i] = in[count - 1 - i];
}

void mlsa_window_hann(float* window, int length) {
  const float scale = sqrtf(2 / (3 * (float)length));
  const float step = 1 / (float)length;
  const int half = (length + 1) / 2;
  // cos(a + b), where a is the angle at the start of a run and b the angle within it. That needs
  // far fewer phasors than one for each sample.
  enum { RUN = 32 };
  float cosines[RUN];
  float sines[RUN];
  for (int i = 0; i < RUN; ++i) {
    const float complex phasor = mlsa_phasor(((float)i + 0.5F) * step);
    cosines[i] = crealf(phasor);
    sines[i] = cimagf(phasor);
  }
  const float complex turn = cexpf(mlsa_complex(0, 2 * MLSA_PI_F * RUN * step));
  float complex start = scale;
  for (int done = 0; done < half; done += RUN, start = mlsa_multiply(start, turn)) {
    const int count = mlsa_min_int(half - done, RUN);
    for (int i = 0; i < count; ++i) {
      window[done + i] = scale - (crealf(start) * cosines[i] - cimagf(start) * sines[i]);
    }
  }
  reverse(window, length - half, window + half);
}
