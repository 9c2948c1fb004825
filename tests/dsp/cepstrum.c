// SPDX-License-Identifier: GPL-2.0-or-later
// Warping, and the recursion from linear prediction.

#include "dsp/analysis/lpc.h"
#include "dsp/cepstrum/warp.h"
#include "tests/support/check.h"
#include "tests/support/reference.h"

TEST(the_mel_alphas_are_the_customary_ones) {
  const double pairs[][2] = {
      {8000, 0.312}, {16000, 0.41}, {22050, 0.455}, {44100, 0.544}, {48000, 0.554}};
  for (size_t i = 0; i < MLSA_COUNT(pairs); ++i) {
    assert_near(mlsa_warp_mel_alpha(pairs[i][0]), pairs[i][1], 0.0011);
  }
}

TEST(a_converted_alpha_puts_low_frequencies_in_the_same_place) {
  const float alpha = mlsa_warp_convert_alpha(0.554F, 48000, 96000);
  const double omega = 2 * MLSA_PI * 500 / 48000;
  assert_near(mlsa_warp_frequency(omega / 2, alpha) / mlsa_warp_frequency(omega, 0.554), 1, 1e-3);
}

TEST(a_frames_level_is_the_closed_form) {
  uint64_t seed = 1;
  const MlsaCepstrum frame = random_frame(&seed, 63, 0.6F, 9);
  for (int i = 0; i <= 31; ++i) {
    assert_near(mlsa_cepstrum_level(&frame, (float)i / 10),
                log(cabs(exact_response(&frame, i / 10.0))), 1e-4);
  }
}

// Builds A(z) from reflection coefficients within (-1, 1), so that it is stable.
static MlsaLpc random_model(uint64_t* seed, int poles) {
  MlsaLpc model = {.poles = poles, .gain = 0.3, .a = {1}};
  for (int m = 1; m <= poles; ++m) {
    const MlsaLpc before = model;
    const double reflection = 0.9 * random_next(seed) / sqrt(m);
    for (int i = 1; i <= m; ++i) model.a[i] += reflection * before.a[m - i];
  }
  return model;
}

static double model_gain(const MlsaLpc* model, double omega) {
  double complex sum = 0;
  for (int m = model->poles; m >= 0; --m) sum = sum * cexp(-I * omega) + model->a[m];
  return model->gain / cabs(sum);
}

TEST(the_recursion_is_the_cosine_transform_of_the_models_warped_log_spectrum) {
  enum { POINTS = 4096 };
  uint64_t seed = 2;
  for (int poles = 2; poles <= 26; poles += 6) {
    const MlsaLpc model = random_model(&seed, poles);
    const double alpha = 0.3 + 0.3 * random_next(&seed);
    MlsaCepstrum frame = {.order = MLSA_MAX_ORDER};
    mlsa_cepstrum_from_lpc(&model, alpha, &frame);
    double wanted[MLSA_MAX_COEFFICIENTS] = {0};
    for (int i = 0; i < POINTS; ++i) {
      const double warped = MLSA_PI * (i + 0.5) / POINTS;
      const double level =
          log(model_gain(&model, 2 * atan((1 - alpha) / (1 + alpha) * tan(warped / 2))));
      for (int m = 0; m <= frame.order; ++m) {
        wanted[m] += (m ? 2 : 1) * level * cos(m * warped) / POINTS;
      }
    }
    for (int m = 0; m <= frame.order; ++m) assert_near(frame.c[m], wanted[m], 1e-5);
  }
}

TEST(prediction_recovers_a_model_from_its_autocorrelation) {
  enum { POINTS = 8192, POLES = 10 };
  uint64_t seed = 3;
  const MlsaLpc model = random_model(&seed, POLES);
  double r[POLES + 1] = {0};
  for (int i = 0; i < POINTS; ++i) {
    const double omega = MLSA_PI * (i + 0.5) / POINTS;
    for (int m = 0; m <= POLES; ++m) {
      r[m] += pow(model_gain(&model, omega), 2) * cos(m * omega) / POINTS;
    }
  }
  MlsaLpc found;
  mlsa_lpc_solve(r, POLES, &found);
  assert_near(found.gain, model.gain, 1e-6);
  for (int m = 0; m <= POLES; ++m) assert_near(found.a[m], model.a[m], 1e-6);
}
