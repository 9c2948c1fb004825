// The filter kernel beside SPTK's. Ours moves its frame at every sample; SPTK's stands still.

#include <stdio.h>

#include "dsp/core/float_mode.h"
#include "dsp/filter/filter.h"
#include "tests/benchmarks/timing.h"
#include "tests/support/reference.h"

enum { ORDER = 39, PERIOD = 240, MOST_RIVALS = 4 };

static Signal in;
static MlsaCepstrum frames[2];

static void run_sptk(void* context) {
  (void)context;
  sptk_filter(&frames[0], in);
}

static void run_ours(void* filter) {
  float out[PERIOD];
  for (int at = 0; at < in.count; at += PERIOD) {
    mlsa_filter_aim(filter, &frames[at / PERIOD % 2], PERIOD);
    mlsa_filter_process(filter, (const float*[]){in.x + at}, (float*[]){out}, PERIOD);
  }
}

int main(void) {
  mlsa_float_mode_enter();
  uint64_t seed = 1;
  in = noise(1, 2, RATE);
  for (int i = 0; i < 2; ++i) frames[i] = random_frame(&seed, ORDER, 0.554F, 4);
  Rival rivals[MOST_RIVALS] = {{"SPTK, Pade 5", run_sptk, NULL, 0}};
  int count = 1;
  for (const MlsaKernels* kernels; (kernels = mlsa_kernels_at(count - 1));) {
    MlsaFilter* filter = scratch(sizeof *filter);
    mlsa_filter_init(filter, kernels, 1);
    rivals[count++] = (Rival){kernels->name, run_ours, filter, 0};
  }
  race(rivals, count, 15);
  printf("The filter at order %d\n", ORDER);
  for (int i = 0; i < count; ++i) {
    printf("  %-14s %6.1f ns a sample, %5.1f times SPTK's speed\n", rivals[i].name,
           1e9 * rivals[i].seconds / in.count, rivals[0].seconds / rivals[i].seconds);
  }
  free_scratch();
  return 0;
}
