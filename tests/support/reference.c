// SPDX-License-Identifier: GPL-2.0-or-later

#include "tests/support/reference.h"

#include <stdio.h>

// SPTK.h needs stdio.h, and has a `complex` of its own.
#pragma push_macro("complex")
#undef complex
#include <SPTK.h>
#pragma pop_macro("complex")

double complex exact_response(const MlsaCepstrum* frame, double omega) {
  const double complex unit_delay = cexp(-I * omega);
  const double complex all_pass = (unit_delay - frame->alpha) / (1 - frame->alpha * unit_delay);
  double complex sum = 0;
  for (int m = frame->order; m >= 0; --m) sum = sum * all_pass + frame->c[m];
  return cexp(sum);
}

double frame_distance_db(const MlsaCepstrum* a, const MlsaCepstrum* b) {
  double sum = 0;
  for (int m = 0; m < MLSA_MAX_COEFFICIENTS; ++m) sum += pow(a->c[m] - b->c[m], 2) / (m ? 2 : 1);
  return MLSA_DB_PER_NEPER * sqrt(sum);
}

MlsaCepstrum random_frame(uint64_t* seed, int order, float alpha, double radius) {
  enum { POINTS = 512 };
  MlsaCepstrum frame = {.alpha = alpha, .order = order};
  double mean = 0;
  for (int m = 1; m <= order; ++m) {
    frame.c[m] = (float)(random_next(seed) / (m + 2));
    mean += frame.c[m] * pow(-alpha, m);
  }
  frame.c[0] = (float)-mean;
  double limit = 0;
  for (int i = 0; i <= POINTS; ++i) {
    double complex sum = 0;
    for (int m = order; m >= 0; --m) sum = sum * cexp(I * MLSA_PI * i / POINTS) + frame.c[m];
    limit = fmax(limit, cabs(sum));
  }
  for (int m = 0; m <= order; ++m) frame.c[m] *= (float)(radius / limit);
  return frame;
}

double* windowed(const float* signal, int length, int size) {
  double* out = scratch((size_t)size * sizeof(double));
  for (int i = 0; i < length; ++i) out[i] = signal[i];
  window(BLACKMAN, out, length, 1);
  return out;
}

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
