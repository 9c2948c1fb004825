// Whole plugins in a lilv host, beside other vocoders. All threads count.

#include <malloc.h>
#include <stdio.h>

#include "tests/benchmarks/timing.h"
#include "tests/support/peers.h"

enum { BLOCK = 64, SECONDS = 3, CROWD = 32 };

typedef struct {
  Contender contender;
  int rate_hz;
  int instances;
  int repeats;
  bool silent;
} Entry;

typedef struct {
  Entry entry;
  MlsaHost* hosts[CROWD];
  Signal carrier;
  Signal voice;
  double mib;
} Stage;

#define TRIO "scale=Major harmony_1=2 harmony_2=-3"

// The fastest of many short turns is luckier than that of long ones. So 32 instances are set beside
// one that plays 32 times.
static const Entry OURS[] = {
    {{"Vocoder Stereo", "vocoder-stereo", "", "ccv"}, RATE, 1, 1, false},
    {{"  at 192 kHz", "vocoder-stereo", "", "ccv"}, 192000, 1, 1, false},
    {{"  one, 32 times", "vocoder-stereo", "", "ccv"}, RATE, 1, CROWD, false},
    {{"  32 at once", "vocoder-stereo", "", "ccv"}, RATE, CROWD, 1, false},
    {{"  in silence", "vocoder-stereo", "", "ccv"}, RATE, 1, 1, true},
    {{"Vocoder", "vocoder", "", "cv"}, RATE, 1, 1, false},
    {{"Voice, MLSA", "voice", "", "v"}, RATE, 1, 1, false},
    {{"Voice, Subband", "voice", "engine=Subband", "v"}, RATE, 1, 1, false},
    {{"Voice, Tract", "voice", "engine=Tract", "v"}, RATE, 1, 1, false},
    {{"Voice, Natural", "voice", "engine=Natural scale=Major", "v"}, RATE, 1, 1, false},
    {{"  three voices", "voice", "engine=Natural " TRIO, "v"}, RATE, 1, 1, false},
    {{"  in MLSA", "voice", TRIO, "v"}, RATE, 1, 1, false},
    {{"  in Subband", "voice", "engine=Subband " TRIO, "v"}, RATE, 1, 1, false},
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
  stage->carrier = scale(resample(saw(110, SECONDS + 1, RATE), entry.rate_hz), !entry.silent);
  stage->voice = scale(part(speech(0, entry.rate_hz), 0, SECONDS), !entry.silent);
  return stage;
}

int main(void) {
  const size_t ours = MLSA_COUNT(OURS);
  Rival rivals[MLSA_COUNT(OURS) + PEER_COUNT];
  int count = 0;
  for (size_t i = 0; i < MLSA_COUNT(rivals); ++i) {
    Stage* stage = set_up(i < ours ? OURS[i] : (Entry){PEERS[i - ours], RATE, 1, 1, false});
    if (stage) rivals[count++] = (Rival){stage->entry.contender.name, play, stage, 0};
  }
  race(rivals, count, 11);
  printf("%-18s %10s %18s %10s\n", "Blocks of 64", "% of a core", "against the first", "MiB held");
  for (int i = 0; i < count; ++i) {
    const Stage* stage = rivals[i].context;
    const double seconds = rivals[i].seconds / stage->entry.instances / stage->entry.repeats;
    printf("%-18s %10.2f %18.2f %10.2f\n", rivals[i].name, 100 * seconds / SECONDS,
           seconds / rivals[0].seconds, stage->mib);
  }
  free_scratch();
  return 0;
}
