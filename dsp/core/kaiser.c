// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/core/kaiser.h"

#include "dsp/core/units.h"

static double bessel_i0(double x) {
  double sum = 1;
  double term = 1;
  for (int k = 1; term > 1e-12 * sum; ++k) sum += term *= x * x / (4.0 * k * k);
  return sum;
}

double mlsa_kaiser_lowpass(double time, double cutoff, double reach, double beta) {
  if (fabs(time) > reach) return 0;
  const double window = bessel_i0(beta * sqrt(1 - time * time / (reach * reach))) / bessel_i0(beta);
  return window * (time == 0 ? 2 * cutoff : sin(2 * MLSA_PI * cutoff * time) / (MLSA_PI * time));
}
