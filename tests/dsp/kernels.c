// SPDX-License-Identifier: GPL-2.0-or-later
// Every build of the inner loops, against libm in double precision.

#include "dsp/simd/kernels.h"
#include "tests/support/check.h"
#include "tests/support/kernels.h"

enum { COUNT = 2 * MLSA_BLOCK };

static float* random_array(uint64_t seed, double centre, double reach) {
  float* values = scratch(COUNT * sizeof(float));
  for (int i = 0; i < COUNT; ++i) values[i] = (float)(centre + reach * random_next(&seed));
  return values;
}

TEST(series_and_moments_are_sums_of_cosines) {
  const float* cosine = random_array(1, 0, 0.999);
  const float* weight = random_array(2, 0, 1);
  float* sum = scratch(COUNT * sizeof(float));
  float* ratio = scratch(COUNT * sizeof(float));
  for (int set = 0; tested_kernels(set); ++set) {
    for (int order = 0; order <= MLSA_MAX_ORDER; order += 7) {
      in_case("%s, order %d", tested_kernels(set)->name, order);
      double moment = 0;
      tested_kernels(set)->series(weight, order, cosine, COUNT, sum, ratio);
      for (int i = 0; i < COUNT; ++i) {
        const double angle = acos((double)cosine[i]);
        double complex wanted = 0;
        for (int m = 0; m <= order; ++m) wanted += weight[m] * cexp(m * angle * I);
        assert_near(sum[i], creal(wanted), 1e-3);
        assert_near(ratio[i] * sin(angle), cimag(wanted), 1e-3);
        moment += weight[i] * cos(2 * order * angle);
      }
      tested_kernels(set)->moments(weight, cosine, COUNT, 2 * order, sum);
      assert_near(sum[2 * order], moment, 1e-3);
    }
  }
}

TEST(the_fir_filter_is_its_sum_at_any_length_and_writes_no_further) {
  const float* taps = random_array(1, 0, 1);
  const float* x = random_array(2, 0, 1);
  for (int set = 0; tested_kernels(set); ++set) {
    for (int count = 0; count < 40; ++count) {
      float* out = scratch(COUNT * sizeof(float));
      tested_kernels(set)->fir(taps, x + 1, count, out);
      for (int i = 0; i < 60; ++i) {
        double sum = 0;
        for (int j = 0; i < count && j < MLSA_FIR_TAPS; ++j) sum += taps[j] * x[1 + i + j];
        assert_near(out[i], sum, 1e-5);
      }
    }
  }
}

TEST(a_partition_is_summed_and_updated_by_its_equations) {
  enum { BINS = 33 };
  MlsaBins* x = scratch(sizeof *x);
  MlsaPartition* before = scratch(sizeof *before);
  MlsaCorrection* c = scratch(sizeof *c);
  float* const arrays[] = {
      x->re,      x->im,      before->weight.re, before->weight.im, before->variance,
      c->step.re, c->step.im, c->certainty};
  for (size_t i = 0; i < MLSA_COUNT(arrays); ++i) {
    memcpy(arrays[i], random_array(i + 1, 0.5, 0.5), BINS * sizeof(float));
  }
  c->gain = 0.9F;
  c->drift = 0.2F;
  c->spread = 0.03F;
  for (int set = 0; tested_kernels(set); ++set) {
    in_case("%s", tested_kernels(set)->name);
    MlsaPrediction* sum = scratch(sizeof *sum);
    MlsaPartition* after = memcpy(scratch(sizeof *after), before, sizeof *after);
    for (int i = 0; i < 2; ++i) tested_kernels(set)->predict(before, x, BINS, sum);
    tested_kernels(set)->correct(c, x, BINS, after);
    for (int k = 0; k < BINS; ++k) {
      const double complex in = x->re[k] + I * x->im[k];
      const double power = pow(cabs(in), 2);
      double complex w = before->weight.re[k] + I * before->weight.im[k];
      double p = before->variance[k];
      assert_below(cabs(sum->echo.re[k] + I * sum->echo.im[k] - 2 * w * in), 1e-5);
      assert_near(sum->variance[k], 2 * p * power, 1e-5);
      w = c->gain * w + p * conj(in) * (c->step.re[k] + I * c->step.im[k]);
      p -= p * p * power * c->certainty[k];
      p += c->drift * (pow(cabs(w), 2) - p) + c->spread;
      assert_below(cabs(after->weight.re[k] + I * after->weight.im[k] - w), 1e-5);
      assert_near(after->variance[k], p, 1e-5);
    }
  }
}

TEST(exp_log_and_peak_agree_with_libm) {
  const float* x = random_array(3, 0, 30);
  const float* factor = random_array(4, 2, 1);
  float* grown = scratch(COUNT * sizeof(float));
  float* back = scratch(COUNT * sizeof(float));
  for (int set = 0; tested_kernels(set); ++set) {
    const MlsaKernels* kernels = tested_kernels(set);
    in_case("%s", kernels->name);
    const float sum = kernels->scaled_exp(factor, -2, x, COUNT, grown);
    kernels->scaled_log(factor, grown, 0, COUNT, back);
    double wanted_sum = 0;
    float limit = -INFINITY;
    for (int i = 0; i < COUNT; ++i) {
      assert_near(grown[i] / (factor[i] * exp(-2.0 * x[i])), 1, 1e-5);
      assert_near(back[i] / factor[i], log((double)grown[i]), 2e-5);
      wanted_sum += grown[i];
      limit = fmaxf(limit, x[i]);
    }
    assert_near(sum / wanted_sum, 1, 1e-5);
    assert_near(kernels->peak(x, COUNT), limit, 0);
  }
}

TEST(the_dot_product_takes_any_length_and_alignment) {
  const float* x = random_array(6, 0, 1) + 1;
  const float* y = random_array(7, 0, 1) + 2;
  for (int set = 0; tested_kernels(set); ++set) {
    double wanted = 0;
    for (int count = 0; count < COUNT - 2; ++count) {
      in_case("%s, %d values", tested_kernels(set)->name, count);
      assert_near(tested_kernels(set)->dot(x, y, count), wanted, 1e-5);
      wanted += (double)x[count] * y[count];
    }
  }
}

TEST(the_correlation_sums_every_other_product_at_each_lag) {
  const float* x = random_array(6, 0, 1) + 1;
  const float* y = random_array(7, 0, 1) + 2;
  for (int set = 0; tested_kernels(set); ++set) {
    for (int count = 0; count < COUNT - MLSA_LAGS - 2; count += 7) {
      in_case("%s, %d values", tested_kernels(set)->name, count);
      float r[MLSA_LAGS];
      tested_kernels(set)->correlate(x, y, count, r);
      for (int lag = 0; lag < MLSA_LAGS; ++lag) {
        double wanted = 0;
        for (int i = 0; i < count; i += 2) wanted += (double)x[i] * y[i + lag];
        assert_near(r[lag], wanted, 1e-5);
      }
    }
  }
}

TEST(the_solver_meets_the_newton_equations) {
  MlsaNewtonSystem system = {.order = 47, .alpha = 0.5F, .tolerance = 1e-5F};
  for (int m = 0; m <= 2 * system.order; ++m) system.r[m] = powf(-0.6F, (float)m);
  memcpy(system.rhs, random_array(5, 0, 1), (size_t)(system.order + 1) * sizeof(float));
  for (int set = 0; tested_kernels(set); ++set) {
    in_case("%s", tested_kernels(set)->name);
    float x[MLSA_MAX_COEFFICIENTS];
    tested_kernels(set)->solve(&system, x);
    for (int m = 0; m <= system.order; ++m) {
      double sum = 0;
      for (int k = 0; k <= system.order; ++k) {
        sum += (system.r[abs(m - k)] + system.r[m + k]) * x[k];
      }
      assert_near(sum, system.rhs[m], 1e-3);
    }
  }
}
