// SPDX-License-Identifier: GPL-2.0-or-later
// Mel-cepstral analysis of speech beside SPTK's `mcep`, from the windowed samples to the frame.

#include <stdio.h>

#include "dsp/analysis/mcep.h"
#include "dsp/analysis/spectrum.h"
#include "dsp/analysis/window.h"
#include "dsp/core/float_mode.h"
#include "tests/benchmarks/timing.h"
#include "tests/support/reference.h"

enum { ORDER = 47, SIZE = 1024, FRAMES = 100, STRIDE = 400 };

static const float ALPHA = 0.554F;

static Signal voice;
static float window[SIZE];
static double* windows[FRAMES];
static MlsaSpectrum spectrum;
static MlsaMcepSolver mcep;

static void run_sptk(void* frames) {
  const double default_tolerance = 0.001;
  for (int i = 0; i < FRAMES; ++i) {
    ((MlsaCepstrum*)frames)[i] = sptk_mcep(windows[i], SIZE, ORDER, ALPHA, default_tolerance);
  }
}

static void run_ours(void* frames) {
  const MlsaMcepSettings settings = {ORDER, -200, 0.05F, 3};
  for (int i = 0; i < FRAMES; ++i) {
    mlsa_spectrum_measure(&spectrum, window, SIZE, voice.x + i * STRIDE);
    mlsa_mcep_fit(&mcep, spectrum.power, 0, &settings, (MlsaCepstrum*)frames + i);
  }
}

int main(void) {
  mlsa_float_mode_enter();
  voice = speech(0, 16000);
  mlsa_window_blackman(window, SIZE);
  for (int i = 0; i < FRAMES; ++i) windows[i] = windowed(voice.x + i * STRIDE, SIZE, SIZE);
  if (!mlsa_spectrum_init(&spectrum, SIZE) ||
      !mlsa_mcep_solver_init(&mcep, mlsa_kernels(), SIZE, ALPHA, SIZE / 2)) {
    return 1;
  }

  static MlsaCepstrum theirs[FRAMES];
  static MlsaCepstrum ours[FRAMES];
  Rival rivals[] = {{"SPTK", run_sptk, theirs, 0}, {"ours", run_ours, ours, 0}};
  race(rivals, 2, 9);
  double distance = 0;
  for (int i = 0; i < FRAMES; ++i) distance += frame_distance_db(&ours[i], &theirs[i]) / FRAMES;
  printf("Analysis at order %d, %d points\n", ORDER, SIZE);
  printf("  SPTK %.0f us a frame, ours %.1f: %.0f times its speed, and %.3f dB from its frames\n",
         1e6 * rivals[0].seconds / FRAMES, 1e6 * rivals[1].seconds / FRAMES,
         rivals[0].seconds / rivals[1].seconds, distance);
  mlsa_mcep_solver_destroy(&mcep);
  mlsa_spectrum_destroy(&spectrum);
  free_scratch();
  return 0;
}
