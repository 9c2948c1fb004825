// SPDX-License-Identifier: GPL-2.0-or-later
// `mlsa analyze`, `filter` and `synth` beside SPTK and hts_engine, as whole processes.

#include <stdio.h>

#include "tests/benchmarks/timing.h"
#include "tests/support/shell.h"
#include "tests/support/signals.h"

static void run(void* command) {
  succeed("%s", (const char*)command);
}

#define HTS \
  "hts_engine -m /usr/share/festival/voices/us/cmu_us_slt_arctic_hts/hts/*.htsvoice a.lab "
#define SLT " out.wav -m 44 -a 0.45 -p 160 --rate 32000 "

static void compare(const char* title, const char* peer, const char* ours) {
  Rival rivals[] = {{"peer", run, text_of("%s", peer), 0}, {"ours", run, text_of("%s", ours), 0}};
  race(rivals, 2, 5);
  printf("%-36s %5.3f s against %5.3f s: %.1f times the speed\n", title, rivals[1].seconds,
         rivals[0].seconds, rivals[0].seconds / rivals[1].seconds);
}

// On about 10 s of Debian's text-to-speech voice.
static void compare_synthesis(void) {
  succeed(
      "festival -b '(voice_cmu_us_slt_arctic_hts)' '(hts_dump_feats (SynthText \"%s\") "
      "hts_feats_list \"a.lab\")'; " HTS
      "-om a.mgc -of a.lf0;"
      "for i in $(seq 10); do cat a.mgc >>ten.mgc; cat a.lf0 >>ten.lf0; done",
      "The north wind and the sun were disputing which was the stronger, when a traveller came "
      "along wrapped in a warm cloak. They agreed that the one who first succeeded should win.");
  const char* once = "mlsa synth a.mgc a.lf0" SLT;
  const char* ten_times = "mlsa synth ten.mgc ten.lf0" SLT;
  compare("synth, beside excite | mlsadf",
          "sptk sopr -magic -1e10 -EXP -INV -m 32000 -MAGIC 0 a.lf0 | sptk excite -n -p 160 |"
          "sptk mlsadf -m 44 -a 0.45 -p 160 -P 5 a.mgc >out.f32",
          once);
  compare("synth --beta, beside hts_engine -b", HTS "-b 0.4 -ow out.wav",
          text_of("%s --beta 0.4", once));
  compare("synth, beside ten times the frames", ten_times, once);
  printf("synth holds %ld KiB, and %ld KiB for ten times the frames\n", peak_memory_kib(once),
         peak_memory_kib(ten_times));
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
  for (size_t i = 0; i < MLSA_COUNT(PAIRS); ++i) compare(PAIRS[i][0], PAIRS[i][1], PAIRS[i][2]);
  compare_synthesis();
  free_scratch();
  return 0;
}
