// SPDX-License-Identifier: GPL-2.0-or-later

#include <stdio.h>

#include "tests/support/reference.h"

// SPTK.h needs stdio.h, and has a `complex` of its own.
#pragma push_macro("complex")
#undef complex
#include <SPTK.h>
#pragma pop_macro("complex")

MlsaCepstrum sptk_mcep(double* window, int size, int order, float alpha, double tolerance) {
  double c[MLSA_MAX_COEFFICIENTS];
  mcep(window, size, c, order, alpha, 2, 30, tolerance, 0, 0, 1e-30, 0);
  MlsaCepstrum frame = {.alpha = alpha, .order = order};
  for (int m = 0; m <= order; ++m) frame.c[m] = (float)c[m];
  return frame;
}

Signal sptk_filter(const MlsaCepstrum* frame, Signal in) {
  enum { PADE = 5 };
  double b[MLSA_MAX_COEFFICIENTS];
  double state[3 * (PADE + 1) + PADE * (MLSA_MAX_ORDER + 2)] = {0};
  for (int m = 0; m <= frame->order; ++m) b[m] = frame->c[m];
  mc2b(b, b, frame->order, frame->alpha);
  const Signal out = scale(in, exp(b[0]));
  for (int i = 0; i < out.count; ++i) {
    out.x[i] = (float)mlsadf(out.x[i], b, frame->order, frame->alpha, PADE, state);
  }
  return out;
}
