// SPDX-License-Identifier: GPL-2.0-or-later
// A host's calls at the same time as each other, and as the loading of a file. This program defines
// fopen itself, to count the loads of the fixture's file and to hold one up.

#include <dlfcn.h>
#include <pthread.h>
#include <stdatomic.h>
#include <stdio.h>
#include <unistd.h>

#include "tests/formats/stage.h"
#include "tests/support/check.h"
#include "tests/support/rig.h"
#include "tests/support/shell.h"

static atomic_int opens;
static atomic_bool stalled;

// A call that waits for a stalled load gets through after 10 s, and finds `stalled` false.
// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name)
__attribute__((visibility("default"))) FILE* fopen(const char* path, const char* mode) {
  if (strstr(path, "wel.mgc")) {
    ++opens;
    for (int ms = 0; stalled && ms < 10000; ++ms) usleep(1000);
    stalled = false;
  }
  return (__extension__(__typeof__(&fopen)) dlsym(RTLD_NEXT, "fopen64"))(path, mode);
}

typedef struct {
  const Stage* stage;
  PlayerState state;
  Signal voice;
  Signal out;
  atomic_bool ends;
  atomic_int rounds;
} Caller;

static void* load_state(void* context) {
  Caller* self = context;
  self->stage->format->load(self->stage->player, &self->state);
  return NULL;
}

static void* keep_processing(void* context) {
  for (Caller* self = context; !self->ends; ++self->rounds) {
    stage_run(self->stage, self->voice, self->voice, 256, NULL, 0, self->out);
  }
  return NULL;
}

static void* keep_saving_and_loading(void* context) {
  for (Caller* self = context; !self->ends; usleep(1000)) {
    self->stage->format->save(self->stage->player, &self->state);
    load_state(self);
  }
  return NULL;
}

static void* change_rate(void* context) {
  VST3_FORMAT.activate(((Caller*)context)->stage->player, 44100);
  return NULL;
}

static pthread_t start_stalled(void* (*call)(void*), Caller* caller) {
  const int before = opens;
  stalled = true;
  pthread_t thread = 0;
  assert_int_equal(pthread_create(&thread, NULL, call, caller), 0);
  while (opens == before) usleep(1000);
  return thread;
}

static void finish_stalled(pthread_t thread) {
  const bool was_stalled = atomic_exchange(&stalled, false);
  pthread_join(thread, NULL);
  assert_true(was_stalled);
}

TEST(saving_does_not_wait_for_a_load_and_has_its_file) {
  const PlayerState* fixture = stage_state_fixture();
  FOR_EACH (format, FORMATS) {
    Caller caller = {stage_open(*format, "vocoder"), .state = *fixture};
    const pthread_t thread = start_stalled(load_state, &caller);
    PlayerState state;
    (*format)->save(caller.stage->player, &state);
    finish_stalled(thread);
    assert_non_null(memmem(state.bytes, (size_t)state.size, "wel.mgc", 7));
  }
}

static void* activate_and_end(void* context) {
  Caller* self = context;
  self->stage->format->activate(self->stage->player, RATE);
  self->ends = true;
  return NULL;
}

TEST(activation_waits_for_a_load_so_that_an_export_starts_with_its_file) {
  const PlayerState* fixture = stage_state_fixture();
  FOR_EACH (format, FORMATS) {
    Caller caller = {stage_open(*format, "vocoder"), .state = *fixture};
    if (*format == &VST3_FORMAT) vst3_drop_handler(caller.stage->player);
    const pthread_t loading = start_stalled(load_state, &caller);
    pthread_t activating = 0;
    assert_int_equal(pthread_create(&activating, NULL, activate_and_end, &caller), 0);
    usleep(100000);
    const bool was_early = caller.ends;
    finish_stalled(loading);
    pthread_join(activating, NULL);
    assert_false(was_early);
  }
}

TEST(a_block_during_a_change_of_rate_is_silent_at_once_and_its_automation_is_kept) {
  const Signal carrier = saw(110, 0.2, 44100);
  Caller caller = {stage_open(&VST3_FORMAT, "vocoder"), .state = *stage_state_fixture()};
  const Stage* stage = caller.stage;
  load_state(&caller);
  const pthread_t thread = start_stalled(change_rate, &caller);
  const PlayerEvent quieter = stage_change(stage, 0, MLSA_PORT_GAIN, -20);
  const Signal out = scale(carrier, 1);
  stage_run(stage, carrier, carrier, 256, &quieter, 1, out);
  finish_stalled(thread);
  assert_same_samples(out, scale(carrier, 0));

  Caller calm = {stage_open(&VST3_FORMAT, "vocoder"), .state = caller.state};
  load_state(&calm);
  change_rate(&calm);
  assert_same_samples(stage_play(stage, carrier, carrier, NULL, 0),
                      stage_play(calm.stage, carrier, carrier, &quieter, 1));
}

TEST(the_same_state_again_loads_nothing_until_its_file_changes_or_goes) {
  const Signal carrier = saw(110, 0.2, RATE);
  FOR_EACH (format, FORMATS) {
    Caller caller = {stage_open(*format, "vocoder"), .state = *stage_state_fixture()};
    load_state(&caller);
    const int before = opens;
    load_state(&caller);
    assert_int_equal(opens, before);
    assert_above(level_db(stage_play(caller.stage, carrier, carrier, NULL, 0)), -35);

    succeed("for f in *.mgc; do cat \"$f\" \"$f\" >twice; cat twice >\"$f\"; done");
    load_state(&caller);
    assert_above(opens, before + 1);

    succeed("rm -f *.mgc");
    Caller fresh = {stage_open(*format, "vocoder"), .state = caller.state};
    load_state(&fresh);
    load_state(&caller);
    (*format)->stop(caller.stage->player);
    assert_same_samples(stage_play(caller.stage, carrier, carrier, NULL, 0),
                        stage_play(fresh.stage, carrier, carrier, NULL, 0));
  }
}

TEST(a_vst3_host_may_process_save_and_load_while_it_activates_at_any_rate) {
  const Signal voice = vowel(150, 0.02, RATE);
  Caller caller = {stage_open(&VST3_FORMAT, "vocoder"), *stage_state_fixture(), voice,
                   .out = scale(voice, 0)};
  Caller calm = {stage_open(&VST3_FORMAT, "vocoder"), .state = caller.state};
  load_state(&calm);
  load_state(&caller);
  vst3_drop_handler(caller.stage->player);
  pthread_t threads[2];
  assert_int_equal(pthread_create(&threads[0], NULL, keep_processing, &caller), 0);
  assert_int_equal(pthread_create(&threads[1], NULL, keep_saving_and_loading, &caller), 0);
  const double rates[] = {44100, 384000, 96000, RATE};
  for (int i = 0; i < 12; ++i) {
    for (const int round = caller.rounds; caller.rounds == round;) usleep(100);
    VST3_FORMAT.activate(caller.stage->player, rates[i % 4]);
  }
  caller.ends = true;
  FOR_EACH (thread, threads) pthread_join(*thread, NULL);
  VST3_FORMAT.stop(caller.stage->player);
  const Signal carrier = saw(110, 0.2, RATE);
  assert_same_samples(stage_play(caller.stage, carrier, carrier, NULL, 0),
                      stage_play(calm.stage, carrier, carrier, NULL, 0));
}
