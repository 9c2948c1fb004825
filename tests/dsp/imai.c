// SPDX-License-Identifier: GPL-2.0-or-later
// The results of Imai, Sumita and Furuichi's paper. It prints the figures that docs/papers.md has.

#include "dsp/filter/imai.h"

#include <stdio.h>

#include "tests/support/check.h"
#include "tests/support/reference.h"

enum { POINTS = 720 };

static const double RADII[] = {0.65, 1.75, 3.03, 4.37};

static double complex polynomial(const double* p, int order, double complex w) {
  double complex sum = 0;
  for (int l = order; l >= 0; --l) sum = sum * w + p[l];
  return sum;
}

// Eq. (35).
static void method_one(const MlsaCepstrum* frame, double* b) {
  for (int m = 0; m <= frame->order; ++m) {
    double factor = pow(1 - (double)frame->alpha * frame->alpha, m);
    b[m] = 0;
    for (int k = m; k <= frame->order; ++k) {
      b[m] += factor * frame->c[k];
      factor *= -frame->alpha * (k + 1.0) / (k + 1 - m);
    }
  }
}

// Eqs. (38) to (40), from the coefficients that the plugin's filter uses.
static void method_two(const MlsaCepstrum* frame, double* b) {
  float own[MLSA_MAX_COEFFICIENTS];
  mlsa_cepstrum_to_filter(frame, own);
  for (int m = 0; m <= frame->order; ++m) {
    b[m] = own[m] * (1 - (m ? (double)frame->alpha : 1) * frame->alpha);
  }
}

// Eqs. (34), (37) and (41).
static double complex basic_filter(int method, const double* b, int order, double alpha,
                                   double omega) {
  const double complex unit_delay = cexp(-I * omega);
  const double complex low_pass = unit_delay / (1 - alpha * unit_delay);
  const double complex all_pass = (unit_delay - alpha) / (1 - alpha * unit_delay);
  if (method == 1) return polynomial(b, order, low_pass);
  if (method == 2) return b[0] / (1 - alpha) + low_pass * polynomial(b + 1, order - 1, all_pass);
  return b[0] + unit_delay * polynomial(b + 1, order, all_pass);
}

TEST(methods_one_two_and_three_give_one_transfer_function) {
  void (*const methods[])(const MlsaCepstrum*, double*) = {method_one, method_two,
                                                           mlsa_imai_coefficients};
  uint64_t seed = 1;
  for (int order = 1; order <= MLSA_IMAI_MAX_ORDER; ++order) {
    const MlsaCepstrum frame = random_frame(&seed, order, 0.4F, 5);
    for (int method = 1; method <= 3; ++method) {
      double b[MLSA_IMAI_TERMS];
      methods[method - 1](&frame, b);
      for (int i = 0; i <= 31; ++i) {
        assert_below(cabs(cexp(basic_filter(method, b, order, frame.alpha, i / 10.0)) /
                              exact_response(&frame, i / 10.0) -
                          1),
                     1e-5);
      }
    }
  }
}

TEST(the_sensitivities_are_those_of_equations_51_to_53) {
  const double alpha = 0.4;
  for (int m = 1; m <= 12; ++m) {
    const double wanted[] = {pow(1 - alpha, -m), 1 / (1 - alpha), 1};
    double b[MLSA_IMAI_TERMS] = {0};
    b[m] = 1;  // ln H is linear in b, so this is its derivative
    for (int method = 1; method <= 3; ++method) {
      double limit = 0;
      for (int i = 0; i <= POINTS; ++i) {
        limit = fmax(limit, cabs(basic_filter(method, b, 12, alpha, MLSA_PI * i / POINTS)));
      }
      assert_near(limit / wanted[method - 1], 1, 1e-9);
    }
  }
}

static double pade_error_db(int order, double design_radius) {
  double p[5];
  mlsa_imai_pade(order, design_radius, p);
  double limit = 0;
  for (int i = 0; i <= POINTS; ++i) {
    const double complex w = RADII[order - 1] * cexp(I * MLSA_PI * i / POINTS);
    limit = fmax(limit, cabs(clog(polynomial(p, order, w) / polynomial(p, order, -w) / cexp(w))));
  }
  return MLSA_DB_PER_NEPER * limit;
}

TEST(the_modified_approximants_hold_their_error_bounds) {
  const double bounds_db[] = {0.205, 0.205, 0.2, 0.29};  // the paper says 0.2 for all
  for (int order = 1; order <= 4; ++order) {
    const double modified = pade_error_db(order, RADII[order - 1]);
    printf("L = %d: %.3f dB, and %.3f dB unmodified\n", order, modified, pade_error_db(order, 0));
    assert_between(modified, 0.15, bounds_db[order - 1]);
    assert_below(modified, pade_error_db(order, 0));
  }
}

// Eq. (49). In forms II and III a coefficient is a factor of p(l) and of all after it.
static double pade_sensitivity(int form, int order, int l) {
  double p[5];
  double change[5] = {0};
  mlsa_imai_pade(order, RADII[order - 1], p);
  const double factor = p[l] / p[l - 1] * (form == 3 && l > 1 ? exp2(l) : 1);
  for (int k = l; k <= order; ++k) change[k] = form == 1 ? k == l : p[k] / factor;
  double limit = 0;
  for (int i = 0; i <= POINTS; ++i) {
    const double complex w = RADII[order - 1] * cexp(I * MLSA_PI * i / POINTS);
    limit = fmax(limit, fabs(creal(polynomial(change, order, w) / polynomial(p, order, w) -
                                   polynomial(change, order, -w) / polynomial(p, order, -w))));
  }
  return limit;
}

TEST(table_1_recomputes) {
  const double printed[3][4][4] = {
      {{1.5}, {5.5, 6.7}, {18.6, 50.1, 168.7}, {55.7, 236.0, 1153.9, 4380.2}},
      {{1.5}, {4.4, 3.3}, {11.1, 18.1, 16.8}, {24.7, 68.5, 92.1, 50.6}},
      {{1.5}, {4.4, 0.8}, {11.1, 4.5, 2.1}, {24.8, 17.7, 11.8, 3.4}},
  };
  for (int form = 1; form <= 3; ++form) {
    for (int order = 1; order <= 4; ++order) {
      printf("Form %d, L = %d:", form, order);
      for (int l = 1; l <= order; ++l) {
        const double wanted = printed[form - 1][order - 1][l - 1];
        printf(" %.1f", pade_sensitivity(form, order, l));
        assert_near(pade_sensitivity(form, order, l), wanted,
                    0.05 + wanted * (order < 4 ? 0.02 : 0.12));
      }
      putchar('\n');
    }
  }
}

// The worst error over frequency of the running filter.
static double filter_error_db(const MlsaCepstrum* frame, int bits) {
  MlsaImaiFilter filter;
  mlsa_imai_init(&filter, false, bits);
  assert_false(mlsa_imai_ramp_to(&filter, frame, 0));
  const Signal response = impulse(512, 10000);
  mlsa_imai_process(&filter, response.x, response.count);
  double limit = 0;
  for (int i = 0; i <= 64; ++i) {
    limit = fmax(limit, fabs(to_db(cabs(transform_at(response, 5000.0 * i / 64) /
                                        exact_response(frame, MLSA_PI * i / 64)))));
  }
  return limit;
}

// Eq. (61): the paper's two sentences kept every section within these.
static bool is_as_shallow_as_the_papers(const MlsaCepstrum* frame) {
  const int firsts[] = {1, 2, 4, 8, 14};
  double b[MLSA_IMAI_TERMS];
  mlsa_imai_coefficients(frame, b);
  for (int i = 0; i < 4 * 64; ++i) {
    const int n = i % 4;
    if (cabs(polynomial(b + firsts[n], firsts[n + 1] - firsts[n] - 1,
                        cexp(I * MLSA_PI * i / 256))) > (n < 2 ? 3 : 2.75)) {
      return false;
    }
  }
  return true;
}

TEST(speech_at_10_khz_has_the_errors_claimed) {
  for (int bits = 0; bits <= 8; bits += 8) {
    const double claimed_db = bits ? 0.5 : 0.25;
    double worst[2] = {0};
    int counts[2] = {0};
    int within = 0;
    for (int reading = 0; reading < READINGS; ++reading) {
      const Signal voice = speech(reading, 10000);
      for (int at = 0; at + 256 < voice.count; at += 200) {
        const MlsaCepstrum frame = sptk_mcep(windowed(voice.x + at, 256, 256), 256, 12, 0.4F, 1e-3);
        const bool shallow = is_as_shallow_as_the_papers(&frame);
        const double error = filter_error_db(&frame, bits);
        worst[shallow] = fmax(worst[shallow], error);
        ++counts[shallow];
        within += error <= claimed_db;
      }
    }
    printf(
        "%d bits: %d frames within %g dB; the worst of %d that meet eq. (61) %.2f dB, of the other "
        "%d %.2f dB\n",
        bits, within, claimed_db, counts[1], worst[1], counts[0], worst[0]);
    assert_above(within, 0.95 * (counts[0] + counts[1]));
    if (bits == 0) assert_below(worst[1], claimed_db);
  }
}
