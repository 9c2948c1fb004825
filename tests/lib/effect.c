// SPDX-License-Identifier: GPL-2.0-or-later
// The library's Vocoder and Voice, through mlsa.h alone, beside the plugins.

#include <pthread.h>

#include "lib/mlsa/mlsa.h"
#include "tests/support/check.h"
#include "tests/support/rig.h"

typedef MlsaStatus Maker(MlsaEffect** effect, double rate_hz, int channels, unsigned flags);

typedef struct {
  const char* plugin;
  Maker* make;
  int channels;
  const char* symbol;  ///< With this choice, it plays MIDI notes.
  const char* choice;
} Kind;

static const Kind KINDS[] = {{"vocoder", mlsa_vocoder_new, 1, "carrier", "synth"},
                             {"vocoder-stereo", mlsa_vocoder_new, 2, "carrier", "synth"},
                             {"voice", mlsa_voice_new, 1, "melody", "midi"},
                             {"voice-stereo", mlsa_voice_new, 2, "melody", "midi"}};

static void free_effect(void* effect) {
  mlsa_effect_free(effect);
}

static MlsaEffect* new_effect(const Kind* kind, unsigned flags) {
  MlsaEffect* effect = NULL;
  assert_int_equal(kind->make(&effect, RATE, kind->channels, flags), MLSA_OK);
  at_test_end(free_effect, effect);
  return effect;
}

// Leaves the left channel in `out`.
static MlsaStatus play_into(MlsaEffect* effect, Signal voice, int block, Signal out) {
  MlsaStatus status = MLSA_OK;
  for (int at = 0; status == MLSA_OK && at < voice.count; at += block) {
    const float* x = voice.x + at;
    status = mlsa_effect_process(effect, (const float*[]){x, x}, x, (float*[]){out.x + at, NULL},
                                 (size_t)mlsa_min_int(block, voice.count - at));
  }
  return status;
}

static Signal play(MlsaEffect* effect, Signal voice, int block) {
  const Signal out = scale(voice, 0);
  assert_int_equal(play_into(effect, voice, block, out), MLSA_OK);
  return out;
}

TEST(each_gives_its_plugins_samples_and_latency_in_any_block_with_or_without_the_thread) {
  const Signal voice = vowel(150, 0.3, RATE);
  FOR_EACH (kind, KINDS) {
    in_case("%s", kind->plugin);
    MlsaHost* host =
        rig(kind->plugin, RATE, text_of("%s=%s gain=-3 timing=1", kind->symbol, kind->choice));
    mlsa_host_send_midi(host, 0, 0x90, 57, 100);
    const Signal wanted = rig_play(host, voice, voice);
    assert_above(level_db(wanted), -40);
    for (int threaded = 0; threaded < 2; ++threaded) {
      MlsaEffect* effect = new_effect(kind, threaded ? MLSA_ANALYSIS_THREAD : 0);
      assert_int_equal(mlsa_effect_choose(effect, kind->symbol, kind->choice), MLSA_OK);
      assert_int_equal(mlsa_effect_set(effect, "gain", -3), MLSA_OK);
      assert_int_equal(mlsa_effect_set(effect, "timing", 1), MLSA_OK);
      assert_near((double)mlsa_effect_latency(effect), rig_get(host, "latency"), 0);
      for (int block = 7; block < 100000; block *= 5000) {
        assert_int_equal(mlsa_effect_midi(effect, (unsigned char[]){0x90, 57, 100}, 3), MLSA_OK);
        assert_same_samples(play(effect, voice, block), wanted);
        mlsa_effect_reset(effect);
      }
    }
  }
}

TEST(the_controls_are_the_plugins_with_their_ranges_defaults_and_choices) {
  FOR_EACH (kind, KINDS) {
    MlsaEffect* effect = new_effect(kind, 0);
    const MlsaHost* host = rig(kind->plugin, RATE, "");
    MlsaControl control;
    size_t count = 0;
    for (const MlsaHostPort* port = host->ports; port < host->ports + host->port_count; ++port) {
      if (port->kind != MLSA_HOST_CONTROL || !port->is_input) continue;
      in_case("%s %s", kind->plugin, port->symbol);
      float value = NAN;
      assert_int_equal(mlsa_effect_control(effect, count++, &control), MLSA_OK);
      assert_string_equal(control.symbol, port->symbol);
      assert_int_equal(mlsa_effect_get(effect, port->symbol, &value), MLSA_OK);
      assert_true(value == port->value && value == control.initial);
      assert_true(control.minimum == port->minimum && control.maximum == port->maximum);
      assert_int_equal(mlsa_effect_set(effect, port->symbol, port->maximum), MLSA_OK);
      assert_int_equal(mlsa_effect_set(effect, port->symbol, port->maximum + 1), MLSA_BAD_VALUE);
      assert_int_equal(mlsa_effect_set(effect, port->symbol, NAN), MLSA_BAD_VALUE);
      mlsa_effect_get(effect, port->symbol, &value);
      assert_near(value, port->maximum, 0);
    }
    assert_int_equal(mlsa_effect_control(effect, count, &control), MLSA_UNKNOWN_CONTROL);
    assert_string_equal(mlsa_effect_choice(effect, "timing", 0), "Live");
    assert_null(mlsa_effect_choice(effect, "timing", 2));
    assert_null(mlsa_effect_choice(effect, "gain", 0));
  }
}

typedef struct {
  const Kind* kind;
  Signal voice;
  Signal out;
  MlsaStatus status;
} Job;

static void* work(void* context) {
  Job* job = context;
  MlsaEffect* effect = NULL;
  job->status = job->kind->make(&effect, RATE, job->kind->channels, MLSA_ANALYSIS_THREAD);
  if (job->status == MLSA_OK) job->status = play_into(effect, job->voice, 64, job->out);
  mlsa_effect_free(effect);
  return NULL;
}

TEST(handles_are_made_played_and_freed_on_several_threads_at_once) {
  enum { JOBS = 8 };
  const Signal voice = vowel(150, 0.15, RATE);
  Job jobs[JOBS];
  pthread_t threads[JOBS];
  for (size_t i = 0; i < JOBS; ++i) {
    jobs[i] = (Job){&KINDS[i % MLSA_COUNT(KINDS)], voice, scale(voice, 0), MLSA_OK};
    assert_int_equal(pthread_create(&threads[i], NULL, work, &jobs[i]), 0);
  }
  for (int i = 0; i < JOBS; ++i) pthread_join(threads[i], NULL);
  FOR_EACH (job, jobs) {
    assert_int_equal(job->status, MLSA_OK);
    assert_same_samples(job->out, play(new_effect(job->kind, 0), voice, 512));
  }
}

TEST(a_sample_that_is_not_finite_is_reported_and_the_sound_goes_on) {
  FOR_EACH (kind, KINDS) {
    const Signal voice = vowel(150, 0.2, RATE);
    const Signal out = scale(voice, 0);
    voice.x[100] = NAN;
    assert_int_equal(play_into(new_effect(kind, 0), voice, voice.count, out), MLSA_NOT_FINITE);
    assert_between(level_db(out), -35, -10);
  }
}

TEST(bad_arguments_give_their_own_status) {
  MlsaEffect* effect = new_effect(KINDS, 0);
  MlsaEffect* refused = effect;
  float x = 0;
  assert_int_equal(mlsa_vocoder_new(NULL, RATE, 1, 0), MLSA_NULL_POINTER);
  assert_int_equal(mlsa_vocoder_new(&refused, 7999, 1, 0), MLSA_BAD_RATE);
  assert_null(refused);
  assert_int_equal(mlsa_voice_new(&refused, NAN, 1, 0), MLSA_BAD_RATE);
  assert_int_equal(mlsa_voice_new(&refused, RATE, 3, 0), MLSA_BAD_CHANNELS);
  assert_int_equal(mlsa_voice_new(&refused, RATE, 1, MLSA_INVERSE), MLSA_BAD_FLAGS);
  assert_int_equal(mlsa_effect_set(effect, "pitch", 0), MLSA_UNKNOWN_CONTROL);
  assert_int_equal(mlsa_effect_set(effect, "latency", 0), MLSA_UNKNOWN_CONTROL);
  assert_int_equal(mlsa_effect_set(effect, "order", 20.5F), MLSA_BAD_VALUE);
  assert_int_equal(mlsa_effect_set(effect, NULL, 0), MLSA_NULL_POINTER);
  assert_int_equal(mlsa_effect_set(NULL, "gain", 0), MLSA_NULL_POINTER);
  assert_int_equal(mlsa_effect_choose(effect, "wave", "Sine"), MLSA_BAD_VALUE);
  assert_int_equal(mlsa_effect_choose(effect, "wave", NULL), MLSA_NULL_POINTER);
  assert_int_equal(mlsa_effect_choose(effect, "source", "File"), MLSA_PLUGINS_ONLY);
  assert_int_equal(mlsa_effect_get(effect, "gain", NULL), MLSA_NULL_POINTER);
  assert_int_equal(mlsa_effect_control(effect, 0, NULL), MLSA_NULL_POINTER);
  assert_int_equal(mlsa_effect_midi(effect, NULL, 3), MLSA_NULL_POINTER);
  assert_int_equal(mlsa_effect_midi(effect, (unsigned char[]){0x90, 60}, 2), MLSA_BAD_MIDI);
  assert_int_equal(mlsa_effect_midi(effect, (unsigned char[]){0x90, 60, 200}, 3), MLSA_BAD_MIDI);
  assert_int_equal(mlsa_effect_midi(effect, (unsigned char[]){60, 60, 60}, 3), MLSA_BAD_MIDI);
  assert_int_equal(mlsa_effect_process(NULL, NULL, NULL, (float*[]){&x}, 1), MLSA_NULL_POINTER);
  assert_int_equal(mlsa_effect_process(effect, NULL, NULL, NULL, 1), MLSA_NULL_POINTER);
  assert_int_equal(mlsa_effect_process(effect, NULL, NULL, (float*[]){&x}, 1), MLSA_OK);
  assert_int_equal(mlsa_effect_reset(NULL), MLSA_NULL_POINTER);
  assert_int_equal(mlsa_effect_latency(NULL), 0);
  assert_null(mlsa_effect_choice(NULL, "wave", 0));
  mlsa_effect_free(NULL);
}

TEST(every_status_has_a_message_of_its_own) {
  const char* unknown = mlsa_strerror((MlsaStatus)-1);
  int count = 0;
  for (; mlsa_strerror((MlsaStatus)count) != unknown; ++count) {
    assert_non_null(mlsa_strerror((MlsaStatus)count));
    for (int other = 0; other < count; ++other) {
      assert_string_not_equal(mlsa_strerror((MlsaStatus)count), mlsa_strerror((MlsaStatus)other));
    }
  }
  assert_above(count, MLSA_NO_BANDS + 1);
}
