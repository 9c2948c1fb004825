// SPDX-License-Identifier: GPL-2.0-or-later
// Mel-cepstral analysis, against SPTK on speech and on signals that break SPTK.

#include "dsp/analysis/mcep.h"
#include "dsp/analysis/spectrum.h"
#include "dsp/analysis/window.h"
#include "tests/support/check.h"
#include "tests/support/kernels.h"
#include "tests/support/reference.h"

enum { SIZE = 1024, LENGTH = 800 };

static MlsaCepstrum analyse(const float* signal, const MlsaKernels* kernels, float alpha,
                            const MlsaMcepSettings* settings) {
  float window[LENGTH];
  mlsa_window_blackman(window, LENGTH);
  MlsaSpectrum spectrum;
  MlsaMcepSolver mcep;
  assert_true(mlsa_spectrum_init(&spectrum, SIZE));
  assert_true(mlsa_mcep_solver_init(&mcep, kernels, SIZE, alpha, SIZE));
  mlsa_spectrum_measure(&spectrum, window, LENGTH, signal);
  MlsaCepstrum frame;
  mlsa_mcep_fit(&mcep, spectrum.power, 0, settings, &frame);
  mlsa_mcep_solver_destroy(&mcep);
  mlsa_spectrum_destroy(&spectrum);
  return frame;
}

static double frame_power_db(const MlsaCepstrum* frame) {
  double sum = 0;
  for (int i = 0; i < SIZE; ++i) {
    sum += pow(cabs(exact_response(frame, MLSA_PI * (i + 0.5) / SIZE)), 2);
  }
  return to_db(sqrt(sum / SIZE));
}

TEST(speech_gives_sptks_frames_with_every_kernel) {
  const Signal voice = speech(0, 16000);
  for (int order = 12; order <= MLSA_MAX_ORDER; order += 17) {
    const MlsaMcepSettings settings = {order, -200, 0.01F, 12};
    double sum = 0;
    int count = 0;
    for (const float* x = voice.x; x + LENGTH < voice.x + voice.count; x += LENGTH) {
      const MlsaCepstrum wanted = sptk_mcep(windowed(x, LENGTH, SIZE), SIZE, order, 0.42F, 1e-5);
      for (int set = 0; tested_kernels(set); ++set, ++count) {
        in_case("%s, order %d", tested_kernels(set)->name, order);
        const MlsaCepstrum frame = analyse(x, tested_kernels(set), 0.42F, &settings);
        assert_below(frame_distance_db(&frame, &wanted), 0.5);
        sum += frame_distance_db(&frame, &wanted);
      }
    }
    assert_below(sum / count, 0.02);
  }
}

TEST(any_signal_gives_a_frame_of_about_its_power) {
  const Signal lines = silence(0.1, RATE);
  for (int i = 0; i < lines.count; ++i) lines.x[i] = (float[]){0, 1, 16, -16}[i % 4];
  const Signal constant = silence(0.1, RATE);
  for (int i = 0; i < constant.count; ++i) constant.x[i] = 1;
  const Signal signals[] = {
      constant, sine(1000, 0.1, RATE),       sine(23990, 0.1, RATE),
      lines,    part(speech(0, RATE), 1, 2), scale(noise(1, 0.1, RATE), 1e-9)};
  const float alphas[] = {0, 0.554F, 0.77F};
  FOR_EACH (signal, signals) {
    FOR_EACH (alpha, alphas) {
      in_case("signal %d, alpha %g", (int)(signal - signals), *alpha);
      const MlsaCepstrum frame =
          analyse(signal->x, mlsa_kernels(), *alpha, &(MlsaMcepSettings){47, -70, 0.01F, 12});
      const double* window = windowed(signal->x, LENGTH, SIZE);
      double power = 0;
      for (int i = 0; i < LENGTH; ++i) power += window[i] * window[i];
      assert_near(frame_power_db(&frame), to_db(sqrt(power)), 8);
    }
  }
}

TEST(an_impulse_and_silence_give_flat_frames) {
  const MlsaMcepSettings settings = {47, -70, 0.01F, 12};
  const Signal signals[] = {delay(impulse(LENGTH, RATE), LENGTH / 2), silence(0.1, RATE)};
  FOR_EACH (signal, signals) {
    const MlsaCepstrum frame = analyse(signal->x, mlsa_kernels(), 0.554F, &settings);
    assert_below(frame_distance_db(&frame, &(MlsaCepstrum){.c = {frame.c[0]}}), 0.01);
    assert_between(frame.c[0], -35, 0);
  }
}
