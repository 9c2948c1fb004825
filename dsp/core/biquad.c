// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/core/biquad.h"

#include "dsp/core/units.h"

MlsaBiquad mlsa_biquad(MlsaPass pass, double hz, double q, double rate_hz) {
  const double k = tan(MLSA_PI * hz / rate_hz);
  const double numerators[][3] = {
      [MLSA_LOW_PASS] = {k * k, 2 * k * k, k * k},
      [MLSA_BAND_PASS] = {k / q, 0, -k / q},
      [MLSA_HIGH_PASS] = {1, -2, 1},
  };
  const double* b = numerators[pass];
  const double a0 = 1 + k / q + k * k;
  return (MlsaBiquad){.b = {b[0] / a0, b[1] / a0, b[2] / a0},
                      .a = {2 * (k * k - 1) / a0, (1 - k / q + k * k) / a0}};
}
