// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/cepstrum/warp.h"

#include "dsp/core/units.h"

double mlsa_warp_frequency(double omega, double alpha) {
  return omega + 2 * atan2(alpha * sin(omega), 1 - alpha * cos(omega));
}

float mlsa_warp_convert_alpha(float alpha, double from_hz, double to_hz) {
  return (float)mlsa_warp_alpha(mlsa_warp_factor(alpha) * to_hz / from_hz);
}

// The squared distance from Fant's scale, ln(1 + f / 1000 Hz), with both scaled to end at 1.
static double distance_from_mel(double alpha, double rate_hz) {
  enum { POINTS = 200 };
  const double corner_hz = 1000;
  double sum = 0;
  for (int i = 0; i < POINTS; ++i) {
    const double fraction = (i + 0.5) / POINTS;
    const double mel = log1p(fraction * rate_hz / 2 / corner_hz) / log1p(rate_hz / 2 / corner_hz);
    const double error = mel - mlsa_warp_frequency(fraction * MLSA_PI, alpha) / MLSA_PI;
    sum += error * error;
  }
  return sum;
}

float mlsa_warp_mel_alpha(double rate_hz) {
  const double step = 0.001;
  int low = 0;
  int high = 999;
  while (low < high) {
    const int middle = (low + high) / 2;
    const double here = distance_from_mel(middle * step, rate_hz);
    if (distance_from_mel((middle + 1) * step, rate_hz) < here) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return (float)(low * step);
}

float mlsa_warp_semitones(float alpha, float rest_alpha) {
  return (float)(12 * log2(mlsa_warp_factor(rest_alpha) / mlsa_warp_factor(alpha)));
}

float mlsa_warp_alpha_for_semitones(float semitones, float rest_alpha) {
  return (float)mlsa_warp_alpha(mlsa_warp_factor(rest_alpha) / mlsa_semitones_to_ratio(semitones));
}

void mlsa_warp_series(const double* in, int in_order, double alpha, double* out, int out_order) {
  for (int m = 0; m <= out_order; ++m) out[m] = 0;

  // Horner's rule, with z^-1 = (alpha + z~^-1) / (1 + alpha z~^-1).
  for (int i = in_order; i >= 0; --i) {
    double before = 0;
    double product = 0;
    for (int m = 0; m <= out_order; ++m) {
      product = before + alpha * (out[m] - product);
      before = out[m];
      out[m] = product;
    }
    out[0] += in[i];
  }
}
