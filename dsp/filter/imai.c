// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/filter/imai.h"

#include <complex.h>

#include "dsp/filter/guard.h"

enum { PADE = MLSA_IMAI_PADE_ORDER, PADE_BITS = 7 };

static const int FIRST_TERMS[MLSA_IMAI_SECTIONS + 1] = {1, 2, 4, 8, MLSA_IMAI_TERMS};

// The paper gives a word length but no range. These hold every frame of speech that we tried.
static const double FULL_SCALES[MLSA_IMAI_SECTIONS] = {4, 4, 2, 2};

// Just inside the nearest pole of R, which is at 4.75.
static const double STABLE_RADIUS = 4.5;

void mlsa_imai_pade(int order, double radius, double* p) {
  static const double LAMBDAS[4][4] = {{0.13e-1},
                                       {0.44e-5, 0.11e-2},
                                       {0.40e-9, 0.74e-6, 0.30e-3},
                                       {0.49e-14, 0.42e-10, 0.75e-7, 0.11e-3}};
  double plain = p[0] = 1;
  for (int l = 1; l <= order; ++l) {
    plain *= (order - l + 1.0) / (l * (2 * order - l + 1));
    p[l] = plain * (1 - LAMBDAS[order - 1][l - 1] * pow(radius, 4 * (order - l + 1)));
  }
}

void mlsa_imai_coefficients(const MlsaCepstrum* frame, double* b) {
  const double alpha = frame->alpha;
  const float* c = frame->c;
  b[frame->order + 1] = alpha * c[frame->order];
  for (int m = frame->order; m >= 2; --m) b[m] = c[m] + alpha * (c[m - 1] - b[m + 1]);
  b[1] = (c[1] - alpha * b[2]) / (1 - alpha * alpha);
  b[0] = c[0] - alpha * b[1];
}

// In form III, eq. (28), each coefficient is the one before times a fraction and a power of two.
static void round_pade(double* p) {
  double exact_before = 1;
  for (int l = 1; l <= PADE; ++l) {
    const int shift = PADE_BITS + (l > 1 ? l : 0);
    const double ratio = p[l] / exact_before;
    exact_before = p[l];
    p[l] = p[l - 1] * ldexp(round(ldexp(ratio, shift)), -shift);
  }
}

void mlsa_imai_init(MlsaImaiFilter* filter, bool inverse, int bits) {
  *filter = (MlsaImaiFilter){.inverse = inverse, .bits = bits};
  mlsa_grid_init(&filter->grid, mlsa_kernels());
  mlsa_imai_pade(PADE, MLSA_IMAI_RADIUS, filter->pade);
  if (bits > 0) round_pade(filter->pade);
}

// Fills the target. Returns the greatest |F| of a section: eq. (56).
static double design(MlsaImaiFilter* self, const MlsaCepstrum* frame) {
  double* b = self->target;
  mlsa_imai_coefficients(frame, b);
  double radius = 0;
  for (int s = 0; s < MLSA_IMAI_SECTIONS; ++s) {
    const double step = ldexp(FULL_SCALES[s], 1 - self->bits);
    for (int m = FIRST_TERMS[s]; m < FIRST_TERMS[s + 1] && self->bits > 0; ++m) {
      b[m] = fmax(fmin(step * round(b[m] / step), FULL_SCALES[s] - step), -FULL_SCALES[s]);
    }
    for (int i = 0; i < MLSA_GRID_POINTS; ++i) {
      const double cosine = self->grid.cosine.at[i];
      const double complex turn = cosine + sqrt(1 - cosine * cosine) * I;
      double complex sum = 0;
      for (int m = FIRST_TERMS[s]; m < FIRST_TERMS[s + 1]; ++m) sum = sum * turn + b[m];
      radius = fmax(radius, cabs(sum));
    }
  }
  return radius;
}

bool mlsa_imai_ramp_to(MlsaImaiFilter* filter, const MlsaCepstrum* frame, int samples) {
  const float margin = 0.98F;  // rounding may push a scaled frame out again
  filter->alpha = frame->alpha;
  filter->order = frame->order;
  memcpy(filter->b, filter->target, sizeof filter->b);
  MlsaCepstrum stable = *frame;
  bool scaled = false;
  for (double radius; (radius = design(filter, &stable)) > STABLE_RADIUS; scaled = true) {
    mlsa_guard_scale(&filter->grid, &stable, margin * (float)(STABLE_RADIUS / radius));
  }
  for (int m = 0; m < MLSA_IMAI_TERMS; ++m) {
    if (filter->inverse) filter->target[m] = -filter->target[m];
    if (samples == 0) filter->b[m] = filter->target[m];
    filter->steps[m] = (filter->target[m] - filter->b[m]) / mlsa_max_int(samples, 1);
  }
  return scaled;
}

// Moves one copy of a section's F on by a sample, and returns its output.
static double advance(const MlsaImaiFilter* self, int section, double* taps) {
  double stale = taps[1];
  taps[1] = taps[0];
  double sum = section == 0 ? self->b[1] * taps[1] : 0;
  for (int m = 2; m < FIRST_TERMS[section + 1] && m <= self->order + 1; ++m) {
    const double before = taps[m];
    taps[m] = stale + self->alpha * (before - taps[m - 1]);
    stale = before;
    if (m >= FIRST_TERMS[section]) sum += self->b[m] * taps[m];
  }
  return sum;
}

// P(F) / P(-F): the denominator feeds back, and the numerator forward.
static double run_section(MlsaImaiFilter* self, int section, double x) {
  double forward = 0;
  for (int l = PADE; l >= 1; --l) {
    const double power = advance(self, section, self->taps[section][l - 1]);
    if (l < PADE) self->taps[section][l][0] = power;
    x += (l % 2 ? 1 : -1) * self->pade[l] * power;
    forward += self->pade[l] * power;
  }
  self->taps[section][0][0] = x;
  return x + forward;
}

void mlsa_imai_process(MlsaImaiFilter* filter, float* signal, int count) {
  const bool inverse = filter->inverse;
  for (int n = 0; n < count; ++n) {
    const double gain = exp(filter->b[0]);
    double x = inverse ? signal[n] : gain * signal[n];
    for (int s = 0; s < MLSA_IMAI_SECTIONS; ++s) {
      x = run_section(filter, inverse ? MLSA_IMAI_SECTIONS - 1 - s : s, x);
    }
    signal[n] = (float)(inverse ? gain * x : x);
    for (int m = 0; m < MLSA_IMAI_TERMS; ++m) filter->b[m] += filter->steps[m];
  }
}
