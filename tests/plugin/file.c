// SPDX-License-Identifier: GPL-2.0-or-later
// The File source, and the state that keeps it.

#include <lv2/atom/util.h>
#include <pthread.h>
#include <sndfile.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/host/presets.h"
#include "tests/support/check.h"
#include "tests/support/frames.h"
#include "tests/support/shell.h"

static const char* whole_path(const char* name) {
  return text_of("%s/%s", getcwd(scratch(MLSA_TEXT_BYTES), MLSA_TEXT_BYTES), name);
}

// Half a second with a formant at 700 Hz, then half a second at 2 kHz, recorded at 16 kHz.
static void make_phrase(void) {
  enter_empty_folder();
  const Signal phrase =
      join(resonate(noise(1, 0.5, 16000), 700, 100), resonate(noise(2, 0.5, 16000), 2000, 200));
  save("phrase.wav", phrase, SF_FORMAT_WAV | SF_FORMAT_PCM_16, 1);
  succeed("mlsa analyze phrase.wav phrase.mgc -m 30 -a 0.5 -p 80 -l 512");
}

static MlsaHost* player(const char* name, int rate_hz, const char* settings) {
  MlsaHost* host = rig("vocoder", rate_hz, text_of("source=File carrier=Noise %s", settings));
  rig_send(host, MLSA_PORT_FILE_ORDER, 30, "");
  rig_send(host, MLSA_PORT_FILE_ALPHA, 0.5F, "");
  rig_send(host, MLSA_PORT_FILE_PERIOD, 80, "");
  rig_send(host, MLSA_PORT_FILE, 0, whole_path(name));
  return host;
}

static Signal listen(MlsaHost* host, double seconds, int rate_hz) {
  return rig_play(host, silence(seconds, rate_hz), silence(seconds, rate_hz));
}

static double formant_hz(Signal signal, double from_seconds) {
  return peak_hz(spectrum_of(part(signal, from_seconds, from_seconds + 0.2), signal.rate_hz / 100),
                 300, 3500);
}

TEST(frames_and_audio_play_in_time_and_in_tune_at_any_rate) {
  const char* const files[] = {"phrase.mgc", "phrase.wav", "wide.mgc"};
  const int rates[] = {8000, RATE, 96000};
  make_phrase();
  succeed("sptk x2x +fd phrase.mgc >wide.mgc");
  FOR_EACH (file, files) {
    FOR_EACH (rate, rates) {
      in_case("%s at %d Hz", *file, *rate);
      const Signal out = listen(player(*file, *rate, ""), 1.5, *rate);
      assert_near(formant_hz(out, 0.28), 700, 70);
      assert_near(formant_hz(out, 0.53), 2000, 100);
      assert_near(formant_hz(out, 1.03), 700, 70);
      assert_near(level_db(out), -21, 2);
      assert_below(band_db(spectrum_of(out, 1024), 12000, 24000) - level_db(out), -40);
    }
  }
}

TEST(the_level_is_the_same_whatever_the_convention_for_c0) {
  make_phrase();
  const Signal values = load_raw("phrase.mgc", 0);
  for (int i = 0; i < values.count; i += 31) values.x[i] -= 60;
  write_file("quiet.mgc", values.x, (size_t)values.count * sizeof(float));
  assert_below(difference_db(listen(player("quiet.mgc", RATE, ""), 1, RATE),
                             listen(player("phrase.mgc", RATE, ""), 1, RATE)),
               -60);
}

TEST(speed_and_position_move_the_playhead) {
  make_phrase();
  assert_near(formant_hz(listen(player("phrase.mgc", RATE, "speed=2"), 0.5, RATE), 0.28), 2000,
              100);
  assert_near(formant_hz(listen(player("phrase.mgc", RATE, "speed=-1"), 0.5, RATE), 0.1), 2000,
              100);
  MlsaHost* host = player("phrase.mgc", RATE, "speed=0 position=25");
  assert_near(formant_hz(listen(host, 0.8, RATE), 0.5), 700, 100);
  rig_set(host, "position=75");
  assert_near(formant_hz(listen(host, 0.8, RATE), 0.5), 2000, 150);
}

TEST(a_note_after_silence_restarts_the_phrase_and_a_second_note_does_not) {
  make_phrase();
  MlsaHost* host = player("phrase.mgc", RATE, "");
  const double wanted_hz[] = {700, 2000};
  listen(host, 0.55, RATE);
  for (int i = 0; i < 2; ++i) {
    mlsa_host_send_midi(host, 0, 0x90, 60 + i, 100);
    assert_near(formant_hz(listen(host, 0.55, RATE), 0.1), wanted_hz[i], 100);
  }
}

static void free_state(void* state) {
  lilv_state_free(state);
}

static const void* control_value(const char* symbol, void* context, uint32_t* size,
                                 uint32_t* type) {
  MlsaHost* host = context;
  *size = sizeof(float);
  *type = host->uris.atom_float;
  return &mlsa_host_port(host, symbol)->value;
}

// As Ardour does, with the file in the project's folder.
static void save_project(MlsaHost* host, const char* name) {
  const char* folder = whole_path(name);
  LilvState* state =
      lilv_state_new_from_instance(host->plugin, host->instance, &host->urids.map, NULL, folder,
                                   folder, folder, control_value, host, 0, NULL);
  at_test_end(free_state, state);
  assert_int_equal(lilv_state_save(host->world, &host->urids.map, &host->urids.unmap, state, NULL,
                                   folder, "state.ttl"),
                   0);
}

static LilvState* read_project(MlsaHost* host, const char* folder) {
  LilvState* state = lilv_state_new_from_file(host->world, &host->urids.map, NULL,
                                              text_of("%s/state.ttl", folder));
  assert_non_null(state);
  at_test_end(free_state, state);
  return state;
}

static MlsaHost* open_project(const char* folder) {
  MlsaHost* host = rig("vocoder", RATE, "");
  mlsa_state_restore(host, read_project(host, folder));
  mlsa_host_run(host, 0);
  return host;
}

TEST(state_gives_identical_output_after_the_project_has_moved) {
  make_phrase();
  succeed("mkdir old; mv phrase.mgc 'old/a \"b\" #1 \xC3\xA9.mgc'");
  MlsaHost* host = player("old/a \"b\" #1 \xC3\xA9.mgc", RATE, "speed=0.5 alpha=0.5");
  save_project(host, "old");
  succeed("mv old new");
  const Signal wanted = listen(host, 1, RATE);
  assert_above(level_db(wanted), -30);
  assert_same_samples(listen(open_project("new"), 1, RATE), wanted);
}

TEST(a_file_picked_through_a_link_is_the_same_kind_when_the_project_is_reopened) {
  const char* const targets[] = {"5e1f", "take.wav"};
  make_phrase();
  FOR_EACH (target, targets) {
    succeed("rm -rf project; cp phrase.mgc %s; ln -sf %s link.mgc", *target, *target);
    MlsaHost* host = player("link.mgc", RATE, "");
    save_project(host, "project");
    MlsaHost* reopened = open_project("project");
    save_project(reopened, "project");
    const Signal wanted = listen(host, 0.3, RATE);
    assert_above(level_db(wanted), -30);
    assert_same_samples(listen(open_project("project"), 0.3, RATE), wanted);
  }
}

static void send_without_working(MlsaHost* host, MlsaPortId id, int number) {
  MlsaSetMessage message;
  mlsa_message_make_set(&host->uris, &(MlsaSetting){id, (float)number, "", false}, &message);
  mlsa_host_send(host, 0, message.object.atom.type, &message.object.body, message.object.atom.size);
  mlsa_host_run(host, 64);
}

TEST(changes_that_outrun_the_worker_need_one_small_wake_up_and_the_latest_win) {
  make_phrase();
  MlsaHost* host = player("phrase.mgc", RATE, "");
  for (int notch = 1; notch <= 200; ++notch) {
    send_without_working(host, MLSA_PORT_FILE_PERIOD, notch);
    send_without_working(host, MLSA_PORT_FILE_RATE, 8000 + notch);
  }
  assert_int_equal(host->job_count, 1);
  assert_below(host->jobs[0].size, 8);
  mlsa_host_work(host);
  mlsa_host_run(host, 0);
  assert_near(rig_report(host, MLSA_PORT_FILE_PERIOD)->number, 200, 0);
  assert_near(rig_report(host, MLSA_PORT_FILE_RATE)->number, 8200, 0);
}

TEST(a_host_whose_queue_is_full_of_rubbish_only_delays_a_change) {
  make_phrase();
  MlsaHost* host = player("phrase.mgc", RATE, "");
  mlsa_host_work(host);
  for (MlsaHostJob* job = host->jobs; job < host->jobs + MLSA_HOST_JOBS; ++job) {
    memset(job->data, 0x7F, job->size = sizeof(MlsaSetting));
  }
  host->job_count = MLSA_HOST_JOBS;
  send_without_working(host, MLSA_PORT_FILE_PERIOD, 33);
  for (int i = 0; i < 2; ++i) {
    mlsa_host_work(host);
    mlsa_host_run(host, 64);
  }
  assert_near(rig_report(host, MLSA_PORT_FILE_PERIOD)->number, 33, 0);
}

TEST(a_state_of_version_1_opens_whole) {
  MlsaHost* host = open_project(text_of("%s/tests/fixtures/state-1", getenv("MLSA_SOURCE")));
  const float wanted[] = {20, 0.35F, 10000, 2500};
  for (int i = 0; i < 4; ++i) {
    assert_near(rig_report(host, (MlsaPortId)(MLSA_PORT_FILE_ORDER + i))->number, wanted[i], 0);
  }
  assert_null(rig_report(host, MLSA_PORT_FILE_ERROR));
  assert_near(formant_hz(listen(host, 0.5, RATE), 0.2), 1000, 100);
}

TEST(a_state_from_a_later_version_changes_nothing) {
  make_phrase();
  MlsaHost* host = player("phrase.mgc", RATE, "");
  save_project(host, "project");
  succeed("sed -i 's/#version> \"1\"/#version> \"2\"/; s/phrase.mgc/other.mgc/' project/state.ttl");
  mlsa_state_restore(host, read_project(host, "project"));
  assert_contains(host->logged.text, "later version");
  assert_above(level_db(listen(host, 0.3, RATE)), -30);
}

TEST(a_file_missing_on_restore_keeps_its_path_and_a_preset_keeps_the_file) {
  make_phrase();
  succeed("mkdir project; mv phrase.mgc project");
  save_project(player("project/phrase.mgc", RATE, ""), "project");
  succeed("mv project/phrase.mgc away.mgc");
  MlsaHost* host = open_project("project");
  assert_contains(rig_report(host, MLSA_PORT_FILE_ERROR)->text, "phrase.mgc: No such file");
  MlsaError error;
  assert_true(mlsa_preset_load(host, "clear", &error));
  rig_set(host, "source=File carrier=Noise");
  save_project(host, "project");
  succeed("mv away.mgc project/phrase.mgc");
  assert_above(level_db(listen(open_project("project"), 0.3, RATE)), -30);
}

TEST(a_file_that_fails_leaves_the_old_one_playing_and_says_why) {
  const char* const cases[][2] = {{"odd.mgc", "orders that fit: 1, 4, 9"},
                                  {"none.wav", "No such file"},
                                  {"text.wav", "as audio"},
                                  {"pipe.mgc", "not a plain file"},
                                  {"long.wav", "the limit is 10 minutes"}};
  make_phrase();
  succeed("head -c 40 phrase.mgc >odd.mgc; echo words >text.wav; mkfifo pipe.mgc");
  save("long.wav", silence(601, 8000), SF_FORMAT_WAV | SF_FORMAT_PCM_U8, 1);
  MlsaHost* host = player("phrase.mgc", RATE, "");
  MlsaHost* untouched = player("phrase.mgc", RATE, "");
  for (size_t i = 0; i < MLSA_COUNT(cases); ++i) {
    rig_send(host, MLSA_PORT_FILE, 0, whole_path(cases[i][0]));
    assert_contains(rig_report(host, MLSA_PORT_FILE_ERROR)->text, cases[i][1]);
    assert_contains(rig_report(host, MLSA_PORT_FILE)->text, "phrase.mgc");
    assert_contains(host->logged.text, cases[i][1]);
    assert_same_samples(listen(host, 0.1, RATE), listen(untouched, 0.1, RATE));
  }
  rig_send(host, MLSA_PORT_FILE, 0, whole_path("odd.mgc"));
  rig_send(host, MLSA_PORT_FILE_ORDER, 9, "");
  assert_contains(rig_report(host, MLSA_PORT_FILE)->text, "odd.mgc");
  assert_string_equal(rig_report(host, MLSA_PORT_FILE_ERROR)->text, "");
}

typedef struct {
  MlsaHost* host;
  const LilvState* state;
  atomic_bool done;
} Restorer;

static void* restore_often(void* context) {
  Restorer* self = context;
  for (int i = 0; i < 40; ++i) {
    lilv_state_restore(self->state, self->host->instance, NULL, NULL, 0, NULL);
  }
  self->done = true;
  return NULL;
}

TEST(state_can_be_restored_while_audio_runs) {
  make_phrase();
  MlsaHost* host = player("phrase.wav", RATE, "speed=0 position=25");
  save_project(host, "project");
  Restorer restorer = {host, read_project(host, "project"), false};
  pthread_t thread;
  assert_int_equal(pthread_create(&thread, NULL, restore_often, &restorer), 0);
  double limit = 0;
  while (!restorer.done) {
    limit = fmax(limit, peak(listen(host, 0.01, RATE)));
    mlsa_host_work(host);
  }
  pthread_join(thread, NULL);
  assert_between(limit, 0.01, 1);
  assert_near(formant_hz(listen(host, 0.3, RATE), 0.05), 700, 70);
}

TEST(render_plays_a_file_as_the_plugin_does) {
  make_phrase();
  save("in.wav", silence(1, RATE), SF_FORMAT_WAV | SF_FORMAT_FLOAT, 1);
  succeed("mlsa render in.wav out.wav --frames phrase.mgc -m 30 -a 0.5 -p 80 --set carrier=Noise");
  assert_same_samples(load("out.wav", 0), listen(player("phrase.mgc", RATE, ""), 1, RATE));
  assert_refused("render in.wav out.wav --frames phrase.mgc -m 29", "orders that fit");
  assert_refused("render in.wav out.wav --set source=File", "give --frames");
}

// The semitones between the pitch that is heard, at two times, and a glide from 150 to 300 Hz.
static void assert_follows_the_glide(const char* path, const char* settings) {
  MlsaHost* host =
      rig("vocoder", RATE, text_of("source=File carrier=Synth notes=Voice detune=0 %s", settings));
  rig_send(host, MLSA_PORT_FILE_ORDER, 1, NULL);
  rig_send(host, MLSA_PORT_FILE, 0, path);
  const Signal out = rig_play(host, silence(1, RATE), silence(1, RATE));
  for (int i = 1; i <= 3; ++i) {
    const double seconds = i / 4.0 + rig_get(host, "latency") / RATE;
    const double hz = 150 * exp2(i / 4.0);
    in_case("%s at %g s", path, seconds);
    const Signal spectrum = spectrum_of(part(out, seconds - 0.043, seconds + 0.043), 4096);
    assert_near(cents_between(peak_hz(spectrum, 0.6 * hz, 1.5 * hz), hz), 0, 25);
  }
}

TEST(the_synth_follows_a_recordings_pitch_and_that_of_an_f0_file_beside_frames) {
  enum { FRAMES = 160 };
  enter_empty_folder();
  const Signal hz = silence(1, RATE);
  for (int i = 0; i < hz.count; ++i) hz.x[i] = 150 * exp2f((float)i / RATE);
  save("glide.wav", harmonics(&hz, 1), SF_FORMAT_WAV | SF_FORMAT_FLOAT, 1);
  assert_follows_the_glide("glide.wav", "");
  assert_follows_the_glide("glide.wav", "timing=Aligned");

  double log_hz[FRAMES];
  for (int n = 0; n < FRAMES; ++n) log_hz[n] = log(150) + M_LN2 * n / FRAMES;
  write_file("glide.mgc", (float[2 * FRAMES]){0}, sizeof(float[2 * FRAMES]));
  write_file("glide.lf0", log_hz, sizeof log_hz);
  succeed("mkdir project; ln -s ../glide.mgc project/link.mgc");
  assert_follows_the_glide("glide.mgc", "");
  assert_follows_the_glide("project/link.mgc", "");

  write_file("glide.lf0", (float[]){5, 5}, sizeof(float[2]));
  assert_contains(succeed("mlsa render glide.wav out.wav --frames glide.mgc -m 1"),
                  "without their pitch: glide.lf0 has F0 for 2 frames, not 160");
}

TEST(a_files_pitch_leaves_the_sound_of_other_carriers_as_it_was) {
  enter_empty_folder();
  succeed(
      "cp %s in.wav; mlsa analyze in.wav a.mgc --f0 a.lf0; cp a.mgc b.mgc; for name in a b; do "
      "mlsa render in.wav $name.wav --frames $name.mgc --notes C3; done; cmp a.wav b.wav",
      reading_path(0));
}
