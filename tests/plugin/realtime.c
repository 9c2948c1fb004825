// SPDX-License-Identifier: GPL-2.0-or-later
// What run() may call, and what happens when the analysis thread is slow or cannot start. This
// program defines the C library's functions itself, so that the plugin's calls to them arrive here.

#include <dlfcn.h>
#include <errno.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "lib/mlsa/mlsa.h"
#include "tests/formats/stage.h"
#include "tests/support/check.h"
#include "tests/support/frames.h"

static _Thread_local bool watching;
static int forbidden_calls;
static atomic_bool stalled;
static atomic_int threads_waiting;
static atomic_bool no_threads;

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,bugprone-macro-parentheses)
// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
void* __libc_malloc(size_t);
void* __libc_calloc(size_t, size_t);
void* __libc_realloc(void*, size_t);
void* __libc_memalign(size_t, size_t);
void __libc_free(void*);

#define EXPORTED __attribute__((visibility("default")))
#define REAL(name) (__extension__(__typeof__(&name)) dlsym(RTLD_NEXT, #name))
#define FORBID(type, name, parameters, call) \
  EXPORTED type name parameters {            \
    forbidden_calls += watching;             \
    return call;                             \
  }

// clang-format off
FORBID(void*, malloc, (size_t size), __libc_malloc(size))
FORBID(void*, calloc, (size_t count, size_t size), __libc_calloc(count, size))
FORBID(void*, realloc, (void* block, size_t size), __libc_realloc(block, size))
FORBID(void*, aligned_alloc, (size_t alignment, size_t size), __libc_memalign(alignment, size))
FORBID(int, posix_memalign, (void** block, size_t alignment, size_t size),
       (*block = __libc_memalign(alignment, size)) ? 0 : ENOMEM)
FORBID(int, pthread_mutex_lock, (pthread_mutex_t* mutex), REAL(pthread_mutex_lock)(mutex))
FORBID(FILE*, fopen, (const char* path, const char* mode), REAL(fopen)(path, mode))
FORBID(ssize_t, write, (int file, const void* bytes, size_t size), REAL(write)(file, bytes, size))
// clang-format on

EXPORTED void free(void* block) {
  forbidden_calls += watching;
  __libc_free(block);
}

EXPORTED int sem_wait(sem_t* semaphore) {
  forbidden_calls += watching;
  if (gettid() == getpid()) return REAL(sem_wait)(semaphore);  // FFTW's planner
  ++threads_waiting;
  const int result = REAL(sem_wait)(semaphore);
  --threads_waiting;
  while (stalled) usleep(1000);
  return result;
}

EXPORTED int pthread_create(pthread_t* thread, const pthread_attr_t* attributes,
                            void* (*start)(void*), void* argument) {
  return no_threads ? EAGAIN : REAL(pthread_create)(thread, attributes, start, argument);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,bugprone-macro-parentheses)

TEST(the_watch_sees_a_plugins_allocations) {
  forbidden_calls = 0;
  MlsaHost* host = rig("vocoder", RATE, "");
  const LV2_Descriptor* descriptor = lilv_instance_get_descriptor(host->instance);
  watching = true;
  descriptor->cleanup(descriptor->instantiate(descriptor, RATE, "", NULL));
  watching = false;
  assert_above(forbidden_calls, 10);
}

TEST(the_library_allocates_and_locks_only_to_make_and_free_a_handle) {
  enum { ORDER = 20, ROOM = 100 };
  const Signal voice = vowel(150, 0.1, RATE);
  const size_t count = (size_t)voice.count;
  float* out = scale(voice, 0).x;
  float frames[ROOM * (ORDER + 1)];
  size_t written = 0;
  MlsaMcep* mcep = NULL;
  MlsaFilter* filter = NULL;
  MlsaEffect* effect = NULL;
  int failures = (mlsa_mcep_new(&mcep, ORDER, 0.5F, 400, 80) != MLSA_OK) +
                 (mlsa_filter_new(&filter, ORDER, 0.5F, 0) != MLSA_OK) +
                 (mlsa_voice_new(&effect, RATE, 1, MLSA_ANALYSIS_THREAD) != MLSA_OK);
  forbidden_calls = 0;
  watching = true;
  failures += mlsa_mcep_process(mcep, voice.x, count, frames, ROOM, &written) != MLSA_OK;
  failures += mlsa_filter_run(filter, frames, written, 80, voice.x, out, count) != MLSA_OK;
  failures += mlsa_mcep_finish(mcep, frames, ROOM, &written) != MLSA_OK;
  failures += mlsa_effect_choose(effect, "engine", "Natural") != MLSA_OK;
  failures += mlsa_effect_process(effect, (const float*[]){voice.x}, NULL, &out, count) != MLSA_OK;
  failures += mlsa_effect_reset(effect) != MLSA_OK;
  watching = false;
  mlsa_effect_free(effect);
  mlsa_filter_free(filter);
  mlsa_mcep_free(mcep);
  assert_int_equal(failures, 0);
  assert_int_equal(forbidden_calls, 0);
}

TEST(run_never_allocates_locks_waits_or_writes) {
  const int rates[] = {8000, 11025, 16000, 22050, 32000, 44100, RATE, 88200, 96000, 176400, 192000};
  uint64_t seed = 1;
  for (size_t i = 0; i < MLSA_COUNT(rates) * SETUP_COUNT; ++i) {  // FFTW has a way for each size
    const Setup* setup = &SETUPS[i % SETUP_COUNT];
    const Signal voice = part(speech(0, rates[i / SETUP_COUNT]), 0.3, 1.3);
    const Signal out = scale(voice, 0);
    in_case("%s %s at %d Hz", setup->plugin, setup->settings, voice.rate_hz);
    MlsaHost* host = rig(setup->plugin, voice.rate_hz, setup->settings);
    rig_send(host, MLSA_PORT_FILE, 0, reading_path(0));
    mlsa_host_send(host, 0, host->uris.watch, &(int32_t){1}, sizeof(int32_t));
    mlsa_host_send_midi(host, 5, 0x90, 60, 100);
    forbidden_calls = 0;
    watching = true;
    for (int at = 0; at + 100 < voice.count; at += 100) {
      MlsaHostPort* port = &host->ports[(int)((1 + random_next(&seed)) / 2 * host->port_count)];
      if (at > voice.count / 3) {
        port->value = mlsa_lerp(port->minimum, port->maximum, (float)fabs(random_next(&seed)));
      }
      rig_run(host, voice, voice, at, 100, out);
    }
    watching = false;
    assert_near(forbidden_calls, 0, 0);
    assert_string_equal(host->logged.text, "");
  }
}

#ifdef MLSA_WITH_FORMATS
TEST(nor_does_a_block_of_vst3_or_clap) {
  enum { EVENTS = 600 };
  PlayerState* state = stage_state_fixture();
  const Signal voice = part(speech(0, RATE), 0.3, 1.3);
  const Signal out = scale(voice, 0);
  uint64_t seed = 1;
  FOR_EACH (format, FORMATS) {
    FOR_EACH (plugin, MLSA_PLUGINS) {
      const Stage* stage = stage_open(*format, plugin->uri);
      if (strcmp(plugin->family->symbol, "vocoder") == 0) {
        assert_true((*format)->load(stage->player, state));
      }
      PlayerEvent* events = scratch(EVENTS * sizeof *events);
      PlayerParameter p;
      for (int i = 0; i < EVENTS; ++i) {
        events[i] = (PlayerEvent){70 * i, PLAYER_MIDI, .midi = {i % 3 ? 0x90 : 0xE0, 60, 100}};
        if (!(*format)->describe(stage->player, i % 80, &p)) continue;
        events[i] = (PlayerEvent){
            70 * i, p.id, .value = p.minimum + (p.maximum - p.minimum) * fabs(random_next(&seed))};
      }
      forbidden_calls = 0;
      watching = true;
      stage_run(stage, voice, voice, 100, events, EVENTS, out);
      watching = false;
      assert_near(forbidden_calls, 0, 0);
    }
  }
}
#endif

// Gives the thread all the time that it wants after each block.
static Signal play_patiently(MlsaHost* host, Signal in, Signal voice) {
  const Signal out = scale(voice, 0);
  for (int at = 0; at < out.count; at += 64) {
    rig_run(host, in, voice, at, mlsa_min_int(64, out.count - at), out);
    for (int idle = 0; idle < 3; idle += threads_waiting) usleep(50);
  }
  return out;
}

typedef enum { PROMPT, STALLED, MISSING } Thread;

// Each instance is freed before the next is made, or the next would find a thread running.
static Signal play_with(const Setup* setup, Thread thread) {
  const Signal carrier = saw(110, 0.6, RATE);
  const Signal voice = part(speech(0, RATE), 0.3, 0.9);
  no_threads = thread == MISSING;
  stalled = thread == STALLED;
  MlsaHost* host = rig(setup->plugin, RATE, setup->settings);
  const Signal out = thread == PROMPT ? play_patiently(host, carrier, voice)
                                      : rig_play_blocks(host, carrier, voice, (int[]){64, -1});
  no_threads = stalled = false;
  if (thread == PROMPT) {
    assert_above(rig_get(host, "worker_share"), 1);
  } else {
    assert_below(rig_get(host, "worker_share"), 0);
  }
  assert_int_equal(strstr(host->logged.text, "cannot start a thread") != NULL, thread == MISSING);
  rig_close(host);
  assert_int_equal(threads_waiting, 0);
  return out;
}

TEST(no_sample_changes_whether_the_analysis_thread_is_prompt_stalled_or_missing) {
  FOR_EACH (setup, SETUPS) {
    in_case("%s %s", setup->plugin, setup->settings);
    const Signal wanted = play_with(setup, PROMPT);
    assert_same_samples(play_with(setup, STALLED), wanted);
    assert_same_samples(play_with(setup, MISSING), wanted);
  }
}

// The thread analyses in the workspace of the newest instance that has a fitting one.
TEST(one_thread_serves_all_instances_without_mixing_them_up_and_ends_with_the_last) {
  const Setup setups[] = {{"vocoder", ""},
                          {"vocoder-stereo", "order=30"},
                          {"vocoder", ""},
                          {"voice", "engine=Tract"},
                          {"voice", ""}};
  const int rates[] = {RATE, RATE, 44100, 44100, 44100};
  MlsaHost* hosts[MLSA_COUNT(setups)];
  for (size_t i = 0; i < MLSA_COUNT(setups); ++i) {
    hosts[i] = rig(setups[i].plugin, rates[i], setups[i].settings);
  }
  for (size_t i = 0; i < MLSA_COUNT(setups); ++i) {
    const Signal voice = part(speech(0, rates[i]), 0.3, 0.6);
    const Signal served = play_patiently(hosts[i], voice, voice);
    assert_above(rig_get(hosts[i], "worker_share"), 1);
    assert_below(threads_waiting, 1);
    rig_restart(hosts[i]);
    assert_same_samples(served, rig_play_blocks(hosts[i], voice, voice, (int[]){8192, -1}));
    rig_close(hosts[i]);
  }
  assert_int_equal(threads_waiting, 0);
}
