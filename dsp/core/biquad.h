// SPDX-License-Identifier: GPL-2.0-or-later
// Second-order filters, by the bilinear transform. They are in double precision, which a corner at
// a four-thousandth of the rate needs.
#pragma once

#include "dsp/core/realtime.h"

/// (b0 + b1 z^-1 + b2 z^-2) / (1 + a1 z^-1 + a2 z^-2), and its past.
typedef struct {
  double b[3];
  double a[2];
  double in[2];
  double out[2];
} MlsaBiquad;

typedef enum { MLSA_LOW_PASS, MLSA_BAND_PASS, MLSA_HIGH_PASS } MlsaPass;

/// A silent filter, with a gain of 1 where it passes most.
MLSA_REALTIME MlsaBiquad mlsa_biquad(MlsaPass pass, double hz, double q, double rate_hz);

/// The sum is ordered so that the last output is needed last.
static inline double mlsa_biquad_run(MlsaBiquad* f, double in) {
  const double early = f->b[0] * in + f->b[1] * f->in[0] + f->b[2] * f->in[1] - f->a[1] * f->out[1];
  f->in[1] = f->in[0];
  f->in[0] = in;
  f->out[1] = f->out[0];
  return f->out[0] = early - f->a[0] * f->out[0];
}
