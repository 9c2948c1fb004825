// SPDX-License-Identifier: GPL-2.0-or-later

#include "tests/support/room.h"

#include <stdlib.h>

#include "lib/effect.h"
#include "tests/support/check.h"

enum { REFLECTIONS = 300 };

static const double LEAST_TRIP_SECONDS = 0.004;
static const double REVERBERATION_SECONDS = 0.6;

// A direct sound, and reflections at random times that die away.
typedef struct {
  int delays[1 + REFLECTIONS];
  float gains[1 + REFLECTIONS];
} Path;

static Path make_path(uint64_t seed, double trip_seconds, double gain_db, int rate_hz) {
  Path path = {.delays = {mlsa_samples(trip_seconds + 0.002 * fabs(random_next(&seed)), rate_hz)}};
  double energy = 0;
  for (int i = 1; i <= REFLECTIONS; ++i) {
    const double late = 0.7 * fabs(random_next(&seed));
    path.delays[i] = path.delays[0] + mlsa_samples(late * REVERBERATION_SECONDS, rate_hz);
    path.gains[i] = (float)copysign(pow(10, -3 * late), random_next(&seed));
    energy += path.gains[i] * path.gains[i];
  }
  path.gains[0] = (float)sqrt(energy);
  for (int i = 0; i <= REFLECTIONS; ++i) {
    path.gains[i] *= (float)(pow(10, gain_db / 20) / sqrt(2 * energy));
  }
  return path;
}

static void sound(const Path* path, double drive, const float* out, int count, float* heard) {
  float played[MLSA_MAX_HOP];
  for (int i = 0; i < count; ++i) {
    played[i] = drive > 0 ? (float)(tanh(drive * out[i]) / drive) : out[i];
  }
  for (int r = 0; r <= REFLECTIONS; ++r) {
    float* late = heard + path->delays[r];
    const float gain = path->gains[r];
    for (int i = 0; i < count; ++i) late[i] += gain * played[i];
  }
}

static void set(MlsaEffect* effect, const char* settings) {
  for (char* rest = text_of("%s", settings ? settings : ""); rest;) {
    char* value = strsep(&rest, " ");
    const char* symbol = strsep(&value, "=");
    if (value) assert_int_equal(mlsa_effect_set(effect, symbol, strtof(value, NULL)), MLSA_OK);
  }
}

// Indexed by the microphone and then the loudspeaker.
static void make_paths(const Performance* p, bool changed, Path paths[2][2]) {
  const double gain_db = p->monitor_db + (changed ? p->change.monitor_db : 0);
  for (unsigned i = 0; i < 4; ++i) {
    paths[i / 2][i % 2] =
        make_path((1 + i) * (changed && p->change.moves ? 77777U : 1000U),
                  LEAST_TRIP_SECONDS + p->trip_seconds, gain_db, p->voice.rate_hz);
  }
}

static void run(MlsaEffect* effect, const Performance* p, const Signal* heard, const Signal* out,
                int at, int count) {
  float source = 0;
  mlsa_effect_get(effect, "source", &source);
  const Signal right = p->right_carrier.x ? p->right_carrier : p->carrier;
  const Signal* in = source == 1 ? heard : (Signal[]){p->carrier, right};
  const int block = p->block ? p->block : count;
  for (int i = at; i < at + count; i += block) {
    mlsa_effect_process(effect, (const float*[]){in[0].x + i, in[1].x + i}, heard[0].x + i,
                        (float*[]){out[0].x + i, out[1].x + i},
                        (size_t)mlsa_min_int(block, at + count - i));
  }
}

static void free_effect(void* effect) {
  mlsa_effect_free(effect);
}

Recording perform(Performance performance) {
  const Performance* p = &performance;
  const int rate_hz = p->voice.rate_hz;
  const int channels = p->right_carrier.x ? 2 : 1;
  const int step = mlsa_samples(LEAST_TRIP_SECONDS, rate_hz);
  const int change = mlsa_samples(p->change.seconds, rate_hz) / step * step;
  MlsaEffect* effect = NULL;
  assert_int_equal(mlsa_vocoder_new(&effect, rate_hz, channels, 0), MLSA_OK);
  at_test_end(free_effect, effect);
  set(effect, "gate=-60 cancel_feedback=1");
  set(effect, p->settings);

  const Signal heard[] = {join(p->voice, silence(1, rate_hz)), join(p->voice, silence(1, rate_hz))};
  const Signal out[] = {scale(p->voice, 0), scale(p->voice, 0)};
  Path paths[2][2];
  make_paths(p, false, paths);
  for (int at = 0; at + step <= p->voice.count; at += step) {
    if (at == change) {
      set(effect, p->change.settings);
      make_paths(p, true, paths);
    }
    run(effect, p, heard, out, at, step);
    for (int i = 0; i < channels * channels && paths[0][0].gains[0] > 1e-6F; ++i) {
      sound(&paths[i / 2][i % 2], p->drive, out[i % 2].x + at, step, heard[i / 2].x + at);
    }
  }
  MlsaView* view = scratch(sizeof *view);
  mlsa_processor_view(effect->processor, view);
  return (Recording){out[0], view->cancelled_db};
}
