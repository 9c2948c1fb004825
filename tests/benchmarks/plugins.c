// Whole plugins in a lilv host, beside other vocoders. All threads count.

#include <malloc.h>
#include <stdio.h>
#include <string.h>

#include "cli/host/bundle.h"
#include "tests/benchmarks/timing.h"
#include "tests/support/rig.h"

enum { BLOCK = 64, SECONDS = 3, CROWD = 32, MOST_INPUTS = 4 };

typedef struct {
  const char* name;
  const char* plugin;
  const char* settings;
  int rate_hz;
  int instances;
  const char*
      feeds;  ///< For each audio input in turn: c for the carrier, v for the voice, - silence.
} Entry;

typedef struct {
  const Entry* entry;
  MlsaHost* hosts[CROWD];
  const float* feeds[MOST_INPUTS];
  double mib;
} Stage;

static const Entry ENTRIES[] = {
    {"Vocoder Stereo", "vocoder-stereo", "", RATE, 1, "ccv"},
    {"  at 192 kHz", "vocoder-stereo", "", 192000, 1, "ccv"},
    {"  each of 32", "vocoder-stereo", "", RATE, CROWD, "ccv"},
    {"  in silence", "vocoder-stereo", "", RATE, 1, "---"},
    {"Vocoder", "vocoder", "", RATE, 1, "cv"},
    {"Voice, MLSA", "voice", "", RATE, 1, "v"},
    {"Voice, Subband", "voice", "engine=Subband", RATE, 1, "v"},
    {"Voice, Tract", "voice", "engine=Tract", RATE, 1, "v"},
    {"Calf Vocoder", "http://calf.sourceforge.net/plugins/Vocoder", "", RATE, 1, "ccvv"},
    {"mda Vocoder", "http://drobilla.net/plugins/mda/Vocoder", "quality=1", RATE, 1, "vc"},
    {"mda TalkBox", "http://drobilla.net/plugins/mda/TalkBox", "", RATE, 1, "vc"},
};

static void play(void* context) {
  const Stage* stage = context;
  for (int at = 0; at + BLOCK <= SECONDS * stage->entry->rate_hz; at += BLOCK) {
    for (int i = 0; i < stage->entry->instances; ++i) {
      const MlsaHostPort* port = stage->hosts[i]->ports;
      for (int p = 0; stage->entry->feeds[p]; ++port) {
        if (port->kind != MLSA_HOST_AUDIO || !port->is_input) continue;
        memcpy(port->buffer, stage->feeds[p++] + at, BLOCK * sizeof(float));
      }
      mlsa_host_run(stage->hosts[i], BLOCK);
    }
  }
}

static double heap_mib(void) {
  const struct mallinfo2 heap = mallinfo2();
  return (double)(heap.uordblks + heap.hblkhd) / (1024 * 1024);
}

static Stage* set_up(const Entry* entry) {
  Stage* stage = scratch(sizeof *stage);
  stage->entry = entry;
  rig(entry->plugin, entry->rate_hz, "");  // so that what all instances share is not counted
  const double before = heap_mib();
  for (int i = 0; i < entry->instances; ++i) {
    stage->hosts[i] = rig(entry->plugin, entry->rate_hz, entry->settings);
  }
  stage->mib = (heap_mib() - before) / entry->instances;

  for (int p = 0; entry->feeds[p]; ++p) {
    Signal feed = silence(SECONDS, RATE);
    if (entry->feeds[p] == 'v') feed = speech(1, RATE);
    if (entry->feeds[p] == 'c') feed = saw(110 + p, SECONDS, RATE);
    stage->feeds[p] = resample(feed, entry->rate_hz).x;
  }
  return stage;
}

int main(void) {
  lilv_world_load_all(rig_world());
  Rival rivals[MLSA_COUNT(ENTRIES)];
  int count = 0;
  for (const Entry* entry = ENTRIES; entry < ENTRIES + MLSA_COUNT(ENTRIES); ++entry) {
    MlsaError error;
    if (mlsa_bundle_plugin(rig_world(), entry->plugin, 1, &error)) {
      rivals[count++] = (Rival){entry->name, play, set_up(entry), 0};
    } else {
      printf("%s is not installed\n", entry->name);
    }
  }
  race(rivals, count, 9);
  printf("%-18s %10s %18s %10s\n", "Blocks of 64", "% of a core", "against the first", "MiB held");
  for (int i = 0; i < count; ++i) {
    const Stage* stage = rivals[i].context;
    const double seconds = rivals[i].seconds / stage->entry->instances;
    printf("%-18s %10.2f %18.2f %10.2f\n", rivals[i].name, 100 * seconds / SECONDS,
           seconds / rivals[0].seconds, stage->mib);
  }
  free_scratch();
  return 0;
}
