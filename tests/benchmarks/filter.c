// SPDX-License-Identifier: GPL-2.0-or-later
// The filter kernel beside SPTK's. Ours moves its frame at every sample; SPTK's stands still.

#include <stdio.h>

#include "dsp/core/float_mode.h"
#include "dsp/filter/pade.h"
#include "tests/benchmarks/sptk4.h"
#include "tests/benchmarks/timing.h"
#include "tests/support/reference.h"

enum { ORDER = 39, PERIOD = 240, MAX_SETS = 3, DEPTHS = 2 };

// One that SPTK can take too, and the deepest that band-limited speech gets.
static const float RADII[DEPTHS] = {5, 13.5F};

typedef struct {
  MlsaPadeFilter filter;
  MlsaCepstrum frames[2];
  float radius;
} Trial;

static Signal in;

static Trial* new_trial(const MlsaKernels* kernels, float radius) {
  Trial* trial = scratch(sizeof *trial);
  uint64_t seed = 1;
  mlsa_pade_init(&trial->filter, kernels, 1);
  for (int i = 0; i < 2; ++i) trial->frames[i] = random_frame(&seed, ORDER, 0.554F, radius);
  trial->radius = radius;
  return trial;
}

#ifdef MLSA_WITH_SPTK4
static const char PEER[] = "SPTK 4, Pade 5";

static void run_sptk(void* trial) {
  const MlsaCepstrum* frame = ((Trial*)trial)->frames;
  float b[MLSA_MAX_COEFFICIENTS];
  mlsa_cepstrum_to_filter(frame, b);
  sptk4_filter(b, frame->order, frame->alpha, in.x, in.count, scale(in, 0).x);
}
#else
static const char PEER[] = "SPTK 3, Pade 5";

static void run_sptk(void* trial) {
  sptk_filter(((Trial*)trial)->frames, in);
}
#endif

static void run_ours(void* context) {
  Trial* trial = context;
  float out[PERIOD];
  for (int at = 0; at < in.count; at += PERIOD) {
    mlsa_pade_ramp_to(&trial->filter, &trial->frames[at / PERIOD % 2], trial->radius, PERIOD);
    mlsa_pade_process(&trial->filter, (const float*[]){in.x + at}, (float*[]){out}, PERIOD);
  }
}

int main(void) {
  mlsa_float_mode_enter();
  in = noise(1, 2, RATE);
  Rival rivals[1 + MAX_SETS * DEPTHS] = {{PEER, run_sptk, new_trial(mlsa_kernels(), RADII[0]), 0}};
  int count = 1;
  for (int set = 0; mlsa_kernels_at(set); ++set) {
    for (int depth = 0; depth < DEPTHS; ++depth) {
      rivals[count++] = (Rival){text_of("%s, radius %g", mlsa_kernels_at(set)->name, RADII[depth]),
                                run_ours, new_trial(mlsa_kernels_at(set), RADII[depth]), 0};
    }
  }
  race(rivals, count, 15);
  printf("The filter at order %d\n", ORDER);
  for (int i = 0; i < count; ++i) {
    printf("  %-22s %6.1f ns a sample, %5.1f times SPTK's speed\n", rivals[i].name,
           1e9 * rivals[i].seconds / in.count, rivals[0].seconds / rivals[i].seconds);
  }
  free_scratch();
  return 0;
}
