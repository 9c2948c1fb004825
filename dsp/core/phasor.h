// SPDX-License-Identifier: GPL-2.0-or-later
// Complex arithmetic for inner loops. C's own checks for infinities, which stops vectorisation.
#pragma once

#include <complex.h>

#include "dsp/core/units.h"

static inline float complex mlsa_complex(float real, float imaginary) {
  return __builtin_complex(real, imaginary);
}

static inline float complex mlsa_multiply(float complex a, float complex b) {
  return mlsa_complex(crealf(a) * crealf(b) - cimagf(a) * cimagf(b),
                      crealf(a) * cimagf(b) + cimagf(a) * crealf(b));
}

/// |z|^2
static inline float mlsa_norm(float complex z) {
  return crealf(z) * crealf(z) + cimagf(z) * cimagf(z);
}

/// z / |z|, or 0.
static inline float complex mlsa_unit_phasor(float complex z) {
  return z * (1 / sqrtf(mlsa_norm(z) + 1e-30F));
}

/// From -1/2 to 1/2, for up to some thousands of turns.
static inline float mlsa_wrap_turns(float turns) {
  return turns - (float)(int)(turns + copysignf(0.5F, turns));
}

/// exp(2 pi j turns), to a few parts in a million: Taylor's series for half the angle, squared.
static inline float complex mlsa_phasor(float turns) {
  const float x = MLSA_PI_F * mlsa_wrap_turns(turns);
  const float s = x * x;
  const float sine =
      x * (1 + s * (-1.0F / 6 + s * (1.0F / 120 + s * (-1.0F / 5040 + s * (1.0F / 362880)))));
  const float cosine =
      1 +
      s * (-0.5F + s * (1.0F / 24 + s * (-1.0F / 720 + s * (1.0F / 40320 - s * (1.0F / 3628800)))));
  return mlsa_complex(cosine * cosine - sine * sine, 2 * sine * cosine);
}

/// arg z, to 0.00001 rad: a polynomial from Abramowitz and Stegun's handbook, in each octant.
static inline float mlsa_angle(float complex z) {
  const float x = fabsf(crealf(z));
  const float y = fabsf(cimagf(z));
  const float t = mlsa_min(x, y) / (mlsa_max(x, y) + 1e-37F);
  const float s = t * t;
  float angle =
      t * (0.999866F + s * (-0.3302995F + s * (0.180141F + s * (-0.085133F + s * 0.0208351F))));
  angle = y > x ? MLSA_PI_F / 2 - angle : angle;
  return copysignf(crealf(z) < 0 ? MLSA_PI_F - angle : angle, cimagf(z));
}

/// Reads between the points of a table, which must go on past `place`.
static inline float complex mlsa_interpolate_complex(const float complex* table, float place) {
  const int i = (int)place;
  return table[i] + (place - (float)i) * (table[i + 1] - table[i]);
}
