// SPDX-License-Identifier: GPL-2.0-or-later
// `mlsa analyze` and `mlsa filter` beside SPTK's pipelines, as whole processes on 25 s of speech.

#include <stdio.h>

#include "tests/benchmarks/timing.h"
#include "tests/support/shell.h"
#include "tests/support/signals.h"

static void run(void* command) {
  succeed("%s", (const char*)command);
}

int main(void) {
  static const char* const PAIRS[][3] = {
      {"analyze, at its defaults", "sptk frame in.f32 | sptk window | sptk mcep -a 0.41 >a.mgc",
       "mlsa analyze in.f32 b.mgc"},
      {"analyze -m 39 -l 512 -p 80",
       "sptk frame -l 512 -p 80 in.f32 | sptk window -l 512 | sptk mcep -l 512 -m 39 -a 0.41 "
       ">a.mgc",
       "mlsa analyze in.f32 b.mgc -m 39 -l 512 -p 80"},
      {"filter -m 39 -p 80", "sptk mlsadf -v -m 39 -a 0.41 -p 80 -P 5 b.mgc in.f32 >a.f32",
       "mlsa filter b.mgc in.f32 b.f32 -v -m 39 -p 80"},
  };
  enter_empty_folder();
  for (int i = 0; i < READINGS; ++i) {
    succeed("tail -c +45 %s | sptk x2x +sf >>in.f32", reading_path(i));
  }
  for (size_t i = 0; i < MLSA_COUNT(PAIRS); ++i) {
    Rival rivals[] = {{"SPTK", run, text_of("%s", PAIRS[i][1]), 0},
                      {"ours", run, text_of("%s", PAIRS[i][2]), 0}};
    race(rivals, 2, 3);
    printf("%-28s SPTK %5.2f s, ours %5.3f s: %.0f times its speed\n", PAIRS[i][0],
           rivals[0].seconds, rivals[1].seconds, rivals[0].seconds / rivals[1].seconds);
  }
  free_scratch();
  return 0;
}
