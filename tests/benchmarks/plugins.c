// SPDX-License-Identifier: GPL-2.0-or-later
// Whole plugins in a lilv host, beside other vocoders. All threads count.

#include <malloc.h>
#include <stdio.h>
#include <time.h>

#include "tests/benchmarks/timing.h"
#include "tests/support/instruments.h"
#include "tests/support/peers.h"

enum { BLOCK = 64, SECONDS = 3, CROWD = 32 };

typedef struct {
  Contender contender;
  int rate_hz;
  int instances;
  int repeats;
  enum { SAW, SILENCE, CHORD } carrier;
} Entry;

typedef struct {
  Entry entry;
  MlsaHost* hosts[CROWD];
  Signal carrier;
  Signal voice;
  double mib;
} Stage;

// Two microphones and two different outputs make four paths of feedback.
#define DRONE "source=Input carrier=Synth notes=Drone"
#define TRIO "scale=Major harmony_1=2 harmony_2=-3"
#define FIVE TRIO " humanise=100 doubling=60"

// The fastest of many short turns is luckier than that of long ones. So 32 instances are set beside
// one that plays 32 times.
static const Entry OURS[] = {
    {{"Vocoder Stereo", "vocoder-stereo", "", "ccv"}, RATE, 1, 1, SAW},
    {{"  at 192 kHz", "vocoder-stereo", "", "ccv"}, 192000, 1, 1, SAW},
    {{"  one, 32 times", "vocoder-stereo", "", "ccv"}, RATE, 1, CROWD, SAW},
    {{"  32 at once", "vocoder-stereo", "", "ccv"}, RATE, CROWD, 1, SAW},
    {{"  in silence", "vocoder-stereo", "", "ccv"}, RATE, 1, 1, SILENCE},
    {{"  cancel_feedback", "vocoder-stereo", "cancel_feedback=1", "ccv"}, RATE, 1, 1, SAW},
    {{"    at 192 kHz", "vocoder-stereo", "cancel_feedback=1", "ccv"}, 192000, 1, 1, SAW},
    {{"Two microphones", "vocoder-stereo", DRONE, "vvv"}, RATE, 1, 1, SAW},
    {{"  cancel_feedback", "vocoder-stereo", DRONE " cancel_feedback=1", "vvv"}, RATE, 1, 1, SAW},
    {{"Vocoder", "vocoder", "", "cv"}, RATE, 1, 1, SAW},
    {{"  cancel_feedback", "vocoder", "cancel_feedback=1", "cv"}, RATE, 1, 1, SAW},
    {{"One signal", "vocoder", "source=Input", "vv"}, RATE, 1, 1, SAW},
    {{"  cancel_feedback", "vocoder", "source=Input cancel_feedback=1", "vv"}, RATE, 1, 1, SAW},
    {{"Stereo one signal", "vocoder-stereo", "source=Input", "vvv"}, RATE, 1, 1, SAW},
    {{"  cancel_feedback", "vocoder-stereo", "source=Input cancel_feedback=1", "vvv"},
     RATE,
     1,
     1,
     SAW},
    {{"Vocoder on a chord", "vocoder", "", "cv"}, RATE, 1, 1, CHORD},
    {{"  enrich and sub", "vocoder", "enrich=100 sub=100", "cv"}, RATE, 1, 1, CHORD},
    {{"Stereo on a chord", "vocoder-stereo", "", "ccv"}, RATE, 1, 1, CHORD},
    {{"  enrich and sub", "vocoder-stereo", "enrich=100 sub=100", "ccv"}, RATE, 1, 1, CHORD},
    {{"Voice, MLSA", "voice", "", "v"}, RATE, 1, 1, SAW},
    {{"Voice, Subband", "voice", "engine=Subband", "v"}, RATE, 1, 1, SAW},
    {{"Voice, Tract", "voice", "engine=Tract", "v"}, RATE, 1, 1, SAW},
    {{"Voice, Natural", "voice", "engine=Natural scale=Major", "v"}, RATE, 1, 1, SAW},
    {{"  three voices", "voice", "engine=Natural " TRIO, "v"}, RATE, 1, 1, SAW},
    {{"  stereo", "voice-stereo", TRIO, "vv"}, RATE, 1, 1, SAW},
    {{"  five singers", "voice-stereo", FIVE, "vv"}, RATE, 1, 1, SAW},
    {{"  in MLSA", "voice", TRIO, "v"}, RATE, 1, 1, SAW},
    {{"  stereo", "voice-stereo", "engine=MLSA " TRIO, "vv"}, RATE, 1, 1, SAW},
    {{"  five singers", "voice-stereo", "engine=MLSA " FIVE, "vv"}, RATE, 1, 1, SAW},
    {{"  in Subband", "voice", "engine=Subband " TRIO, "v"}, RATE, 1, 1, SAW},
    {{"  stereo", "voice-stereo", "engine=Subband " TRIO, "vv"}, RATE, 1, 1, SAW},
    {{"  five singers", "voice-stereo", "engine=Subband " FIVE, "vv"}, RATE, 1, 1, SAW},
    {{"  in Tract, stereo", "voice-stereo", "engine=Tract " TRIO, "vv"}, RATE, 1, 1, SAW},
    {{"  five singers", "voice-stereo", "engine=Tract " FIVE, "vv"}, RATE, 1, 1, SAW},
};

static void play(void* context) {
  const Stage* stage = context;
  const int blocks = stage->voice.count / BLOCK;
  for (int block = 0; block < blocks * stage->entry.repeats; ++block) {
    for (int i = 0; i < stage->entry.instances; ++i) {
      contender_run(&stage->entry.contender, stage->hosts[i], stage->carrier, stage->voice,
                    block % blocks * BLOCK, BLOCK);
    }
  }
}

static double wall_seconds(void) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

static double heap_mib(void) {
  const struct mallinfo2 heap = mallinfo2();
  return (double)(heap.uordblks + heap.hblkhd) / (1024 * 1024);
}

// Returns NULL if the plugin is not installed.
static Stage* set_up(Entry entry) {
  // A first instance, so that what all instances share is not counted.
  if (!contender_host(&entry.contender, entry.rate_hz)) return NULL;
  Stage* stage = scratch(sizeof *stage);
  stage->entry = entry;
  const double before = heap_mib();
  for (int i = 0; i < entry.instances; ++i) {
    stage->hosts[i] = contender_host(&entry.contender, entry.rate_hz);
  }
  stage->mib = (heap_mib() - before) / entry.instances;
  const Signal carrier = entry.carrier == CHORD
                             ? soft_chord((int[]){57, 60, 64, 67, 0}, SECONDS + 1)
                             : saw(110, SECONDS + 1, RATE);
  stage->carrier = scale(resample(carrier, entry.rate_hz), entry.carrier != SILENCE);
  stage->voice = scale(part(speech(0, entry.rate_hz), 0, SECONDS), entry.carrier != SILENCE);
  return stage;
}

// The slowest block of 32 samples, as a fraction of its time. Blocks come at the pace of a sound
// card, so that the analysis thread helps. Each counts by the best of some runs, which leaves out
// the machine's own stalls.
static double slowest_block(const Stage* stage) {
  enum { SHORT_BLOCK = 32, BLOCKS = RATE / SHORT_BLOCK, RUNS = 4, SETTLING_BLOCKS = 50 };
  const double block_seconds = (double)SHORT_BLOCK / RATE;
  double* best = scratch(BLOCKS * sizeof *best);
  for (int run = 0; run < RUNS; ++run) {
    rig_restart(stage->hosts[0]);
    for (int block = 0; block < BLOCKS; ++block) {
      const double start = wall_seconds();
      contender_run(&stage->entry.contender, stage->hosts[0], stage->carrier, stage->voice,
                    block * SHORT_BLOCK, SHORT_BLOCK);
      const double taken = wall_seconds() - start;
      best[block] = run == 0 ? taken : fmin(taken, best[block]);
      while (wall_seconds() < start + block_seconds) continue;
    }
  }
  double slowest = 0;
  for (int block = SETTLING_BLOCKS; block < BLOCKS; ++block) slowest = fmax(best[block], slowest);
  return slowest / block_seconds;
}

int main(void) {
  const size_t ours = MLSA_COUNT(OURS);
  Rival rivals[MLSA_COUNT(OURS) + PEER_COUNT];
  int count = 0;
  for (size_t i = 0; i < MLSA_COUNT(rivals); ++i) {
    Stage* stage = set_up(i < ours ? OURS[i] : (Entry){PEERS[i - ours], RATE, 1, 1, SAW});
    if (stage) rivals[count++] = (Rival){stage->entry.contender.name, play, stage, 0};
  }
  race(rivals, count, 11);
  printf("%-18s %10s %18s %10s %20s\n", "Blocks of 64", "% of a core", "against the first",
         "MiB held", "slowest of 32, %");
  for (int i = 0; i < count; ++i) {
    const Stage* stage = rivals[i].context;
    const double seconds = rivals[i].seconds / stage->entry.instances / stage->entry.repeats;
    printf("%-18s %10.2f %18.2f %10.2f", rivals[i].name, 100 * seconds / SECONDS,
           seconds / rivals[0].seconds, stage->mib);
    const bool plain =
        stage->entry.rate_hz == RATE && stage->entry.instances * stage->entry.repeats == 1;
    if (plain) printf(" %20.1f", 100 * slowest_block(stage));
    putchar('\n');
  }
  free_scratch();
  return 0;
}
