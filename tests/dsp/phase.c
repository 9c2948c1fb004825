// SPDX-License-Identifier: GPL-2.0-or-later
// The complex cepstrum, the glottal filter and the exciter.

#include "dsp/excitation/exciter.h"
#include "dsp/excitation/glottis.h"
#include "tests/support/check.h"

enum { SIZE = 512, ORDER = 40, LOW_RATE = 8000 };

// The zeros at `inside` and at 1 / `outside`, each with its conjugate.
static const double complex INSIDE = 0.5 + 0.6 * I;
static const double complex OUTSIDE = 0.7 + 0.2 * I;

static double complex known_spectrum(double omega) {
  const double complex z = cexp(I * omega);
  return -3 * cpow(z, -5) * (1 - INSIDE / z) * (1 - conj(INSIDE) / z) * (1 - OUTSIDE * z) *
         (1 - conj(OUTSIDE) * z);
}

static MlsaComplexCepstrum known_cepstrum(void) {
  MlsaFft fft;
  assert_true(mlsa_fft_init(&fft, SIZE));
  for (int k = 0; k <= SIZE / 2; ++k) {
    fft.spectrum[k] = (float complex)(known_spectrum(2 * MLSA_PI * k / SIZE) / SIZE);
  }
  mlsa_fft_inverse(&fft);
  MlsaComplexCepstrum cepstrum;
  mlsa_complex_cepstrum(&fft, ORDER, &cepstrum);
  mlsa_fft_destroy(&fft);
  return cepstrum;
}

TEST(zeros_inside_the_circle_make_the_causal_part_and_those_outside_the_rest) {
  const MlsaComplexCepstrum cepstrum = known_cepstrum();
  float minimum_phase[ORDER + 1];
  float all_pass[ORDER + 1];
  mlsa_complex_cepstrum_split(&cepstrum, minimum_phase, all_pass);
  assert_near(cepstrum.sign, -1, 0);
  assert_near(cepstrum.delay, 5, 0);
  assert_near(minimum_phase[0], log(3), 1e-4);
  for (int n = 1; n <= ORDER; ++n) {
    const double inside = -2 * creal(cpow(INSIDE, n)) / n;
    const double outside = -2 * creal(cpow(OUTSIDE, n)) / n;
    assert_near(cepstrum.causal[n], inside, 1e-4);
    assert_near(cepstrum.anticausal[n], outside, 1e-4);
    assert_near(minimum_phase[n], inside + outside, 1e-4);
    assert_near(all_pass[n], -outside, 1e-4);
  }
}

static MlsaGlottis steady_glottis(float amount) {
  const MlsaComplexCepstrum cepstrum = known_cepstrum();
  MlsaGlottalPhase phase;
  mlsa_glottal_phase(&cepstrum, 5, LOW_RATE, &phase);
  MlsaGlottis glottis = {0};
  for (int hop = 0; hop < 80; ++hop) mlsa_glottis_update(&glottis, &phase, 0, 100, amount, false);
  return glottis;
}

TEST(the_glottal_filter_is_all_pass_and_has_the_measured_phase) {
  enum { COUNT = 200, STEP_HZ = 25 };

  float complex response[COUNT];
  for (int quarters = 0; quarters <= 4; ++quarters) {
    const MlsaGlottis glottis = steady_glottis((float)quarters / 4);
    mlsa_glottis_response(&glottis, STEP_HZ, COUNT, response);
    for (int k = 0; k < COUNT; ++k) assert_near(cabsf(response[k]), 1, 1e-5);
  }
  for (int k = 0; k * STEP_HZ < 2300; ++k) {
    const double omega = 2 * MLSA_PI * k * STEP_HZ / LOW_RATE;
    assert_near(carg(response[k] / known_spectrum(omega) / cexp(5 * omega * I)), 0, 0.01);
  }
}

TEST(estimates_that_disagree_give_way_to_a_plain_pulse) {
  MlsaGlottis glottis = steady_glottis(1);
  uint64_t seed = 1;
  double stray = 0;
  for (int hop = 0; hop < 100; ++hop) {
    MlsaGlottalPhase phase;
    for (int i = 0; i < MLSA_GLOTTIS_POINTS; ++i) {
      phase.at[i] = (float complex)cexp(I * MLSA_PI * random_next(&seed));
    }
    mlsa_glottis_update(&glottis, &phase, 0, 100, 1, false);
  }
  float complex response[40];
  mlsa_glottis_response(&glottis, MLSA_GLOTTIS_STEP_HZ, 40, response);
  for (int k = 0; k < 40; ++k) {
    stray += fabsf(cargf(glottis.inverted ? -response[k] : response[k])) / 40;
  }
  assert_below(stray, 0.3);
}

TEST(pulses_between_samples_give_pure_harmonics_of_unit_density) {
  const double hz = 1234.5;
  MlsaExciter exciter;
  assert_true(mlsa_exciter_init(&exciter, RATE, 576));
  MlsaMixedExcitation* excitation = scratch(sizeof *excitation);
  for (int k = 0; k < MLSA_MAX_POINTS; ++k) excitation->pulse[k] = 1;
  excitation->line_count = 1;
  const Signal out = silence(0.5, RATE);
  for (int at = 0; at < out.count; at += 192) {
    excitation->lines[0] = (MlsaLine){(float)fmod(at * hz / RATE, 1), (float)(hz / RATE),
                                      .level = mlsa_ramp_at_rest(1)};
    mlsa_exciter_render(&exciter, excitation, NULL, out.x + at);
  }
  mlsa_exciter_destroy(&exciter);
  const Signal spectrum = spectrum_of(part(out, 0.1, 0.5), 4096);
  for (int k = 1; k < 14; ++k) {
    assert_near(band_db(spectrum, (k - 0.1) * hz, (k + 0.1) * hz), 10 * log10(2 * hz / RATE), 0.05);
    assert_below(band_db(spectrum, (k + 0.1) * hz, (k + 0.9) * hz), -70);
  }
}
