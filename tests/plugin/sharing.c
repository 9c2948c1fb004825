// SPDX-License-Identifier: GPL-2.0-or-later
// The bundle in a process that it shares with other threads and another user of FFTW.

#include <dlfcn.h>
#include <fftw3.h>
#include <lv2/core/lv2.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include "lib/controls/catalogue.h"
#include "tests/support/check.h"
#include "tests/support/rig.h"

enum { THREADS = 4, ROUNDS = 12, BLOCK = 64, BLOCKS = 40 };

static const char* path;
static Signal voice;
static atomic_int silent_instances;

static void play_one(const LV2_Descriptor* descriptor, const MlsaPlugin* plugin) {
  LV2_Handle instance = descriptor->instantiate(descriptor, RATE, "", NULL);
  float out[BLOCK] = {0};
  descriptor->activate(instance);
  for (int block = 0; block < BLOCKS; ++block) {
    for (int i = 0; i < plugin->own_count && plugin->own[i] < MLSA_PORT_CONTROL; ++i) {
      descriptor->connect_port(
          instance, (uint32_t)i,
          MLSA_PORTS[plugin->own[i]].kind == MLSA_AUDIO_IN ? voice.x + block * BLOCK : out);
    }
    descriptor->run(instance, BLOCK);
  }
  descriptor->cleanup(instance);
  const bool sounds = peak((Signal){out, BLOCK, RATE}) > 1e-3;
  silent_instances += !sounds && !plugin->family->is_instrument;  // which has no keys here
}

static void* load_play_and_unload(void* unused) {
  for (uint32_t round = 0; round < ROUNDS; ++round) {
    void* library = dlopen(path, RTLD_NOW);
    const LV2_Descriptor* descriptor = (__extension__(LV2_Descriptor_Function) dlsym(
        library, "lv2_descriptor"))(round % MLSA_PLUGIN_COUNT);
    play_one(descriptor, &MLSA_PLUGINS[round % MLSA_PLUGIN_COUNT]);
    dlclose(library);
  }
  return unused;
}

static void plan_and_forget(int size) {
  float* values = fftwf_alloc_real((size_t)size);
  fftwf_plan plan = fftwf_plan_r2r_1d(size, values, values, FFTW_R2HC, FFTW_ESTIMATE);
  assert_non_null(plan);
  fftwf_destroy_plan(plan);
  fftwf_free(values);
}

TEST(instances_come_and_go_on_many_threads_while_another_plans_ffts) {
  path = text_of("%s/lv2/mlsa.lv2/mlsa.so", getenv("MLSA_BUILD"));
  voice = vowel(200, 0.1, RATE);
  load_play_and_unload(NULL);
  plan_and_forget(1000);  // with the bundle unloaded

  pthread_t threads[THREADS];
  for (int i = 0; i < THREADS; ++i) {
    assert_int_equal(pthread_create(&threads[i], NULL, load_play_and_unload, NULL), 0);
  }
  for (int size = 100; size < 600; ++size) plan_and_forget(size);
  for (int i = 0; i < THREADS; ++i) pthread_join(threads[i], NULL);
  assert_int_equal(silent_instances, 0);
}

// The thread sanitizer allows no new thread after a fork.
#ifndef __SANITIZE_THREAD__
TEST(the_child_of_a_fork_can_run_old_instances_and_make_new_ones) {
  MlsaHost* host = rig("voice", RATE, "");
  voice = vowel(200, 0.02, RATE);
  for (int i = 0; i < 20; ++i) {
    rig_play_blocks(host, voice, voice, (int[]){32, -1});
    const pid_t child = fork();
    if (child == 0) {
      alarm(10);
      rig_close(rig("voice", RATE, ""));
      rig_play(host, voice, voice);
      rig_close(host);
      _exit(0);
    }
    int status = 0;
    waitpid(child, &status, 0);
    assert_int_equal(status, 0);
  }
}
#endif
