// SPDX-License-Identifier: GPL-2.0-or-later

#include "tests/support/reference.h"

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
  double energy = 0;
  for (int i = 0; i < length; ++i) {
    const double angle = 2 * MLSA_PI * i / (length - 1);
    out[i] = 0.42 - 0.5 * cos(angle) + 0.08 * cos(2 * angle);
    energy += out[i] * out[i];
  }
  for (int i = 0; i < length; ++i) out[i] *= signal[i] / sqrt(energy);
  return out;
}
