// SPDX-License-Identifier: GPL-2.0-or-later
// The library's mel-cepstral analysis, through mlsa.h alone.

#include "lib/mlsa/mlsa.h"
#include "tests/support/check.h"
#include "tests/support/reference.h"

enum { ORDER = 12, WIDTH = ORDER + 1 };
static const float ALPHA = 0.42F;

static void free_mcep(void* mcep) {
  mlsa_mcep_free(mcep);
}

static MlsaMcep* new_mcep(int length, int period) {
  MlsaMcep* mcep = NULL;
  assert_int_equal(mlsa_mcep_new(&mcep, ORDER, ALPHA, length, period), MLSA_OK);
  at_test_end(free_mcep, mcep);
  return mcep;
}

// All the coefficients, one frame after another. Each call gets only the room that is promised.
static Signal analyse(MlsaMcep* mcep, Signal in, int block) {
  Signal frames = {scratch(mlsa_mcep_max_frames(mcep, (size_t)in.count) * sizeof(float[WIDTH])), 0,
                   RATE};
  size_t written = 0;
  for (int at = 0; at < in.count; at += block, frames.count += (int)written * WIDTH) {
    const size_t count = (size_t)mlsa_min_int(block, in.count - at);
    assert_int_equal(mlsa_mcep_process(mcep, in.x + at, count, frames.x + frames.count,
                                       mlsa_mcep_max_frames(mcep, count), &written),
                     MLSA_OK);
  }
  assert_int_equal(
      mlsa_mcep_finish(mcep, frames.x + frames.count, mlsa_mcep_max_frames(mcep, 0), &written),
      MLSA_OK);
  frames.count += (int)written * WIDTH;
  return frames;
}

TEST(frame_n_is_sptks_of_the_window_around_sample_n_periods) {
  enum { LENGTH = 512, PERIOD = 80 };
  const Signal voice = part(speech(0, 16000), 1, 1.25);
  const Signal frames = analyse(new_mcep(LENGTH, PERIOD), voice, 1000);
  assert_int_equal(frames.count, voice.count / PERIOD * WIDTH);
  for (int n = 5; n < 40; n += 7) {
    MlsaCepstrum ours = {ALPHA, ORDER, {0}};
    memcpy(ours.c, frames.x + n * WIDTH, sizeof(float[WIDTH]));
    const MlsaCepstrum theirs = sptk_mcep(
        windowed(voice.x + n * PERIOD - LENGTH / 2, LENGTH, LENGTH), LENGTH, ORDER, ALPHA, 1e-6);
    assert_below(frame_distance_db(&ours, &theirs), 0.05);
  }
}

TEST(blocks_of_any_size_give_the_same_frames_with_any_window_and_period) {
  uint64_t seed = 1;
  for (int trial = 0; trial < 40; ++trial) {
    const int length = 25 + (int)(100 * fabs(random_next(&seed)));
    const int period = 1 + (int)(200 * fabs(random_next(&seed)));
    const Signal in = noise(seed, 0.02 * fabs(random_next(&seed)) + 0.0001, RATE);
    in_case("window %d, period %d, %d samples", length, period, in.count);
    MlsaMcep* mcep = new_mcep(length, period);
    const Signal whole = analyse(mcep, in, in.count);
    assert_above(whole.count * period, in.count * WIDTH);
    assert_same_samples(analyse(mcep, in, 1 + trial), whole);
  }
}

TEST(a_refused_call_changes_nothing_and_a_reset_drops_the_signal) {
  const Signal in = noise(1, 0.02, RATE);
  MlsaMcep* mcep = new_mcep(64, 32);
  const Signal wanted = analyse(mcep, in, 100);
  float frames[4 * WIDTH];
  size_t written = 9;
  assert_int_equal(mlsa_mcep_process(mcep, in.x, 64, frames, 1, &written), MLSA_NO_ROOM);
  assert_int_equal(mlsa_mcep_process(mcep, (float[]){1, INFINITY}, 2, frames, 4, &written),
                   MLSA_NOT_FINITE);
  assert_int_equal(mlsa_mcep_process(mcep, NULL, 0, NULL, 0, &written), MLSA_OK);
  assert_same_samples(analyse(mcep, in, 100), wanted);
  assert_int_equal(mlsa_mcep_process(mcep, in.x, 70, frames, 4, &written), MLSA_OK);
  mlsa_mcep_reset(mcep);
  assert_int_equal(mlsa_mcep_finish(mcep, NULL, 0, &written), MLSA_OK);
  assert_int_equal(written, 0);
  assert_same_samples(analyse(mcep, in, 100), wanted);
}

TEST(bad_arguments_give_their_own_status) {
  MlsaMcep* mcep = new_mcep(64, 32);
  MlsaMcep* refused = mcep;
  float x[WIDTH] = {0};
  size_t written = 0;
  assert_int_equal(mlsa_mcep_new(NULL, ORDER, ALPHA, 64, 32), MLSA_NULL_POINTER);
  assert_int_equal(mlsa_mcep_new(&refused, -1, ALPHA, 64, 32), MLSA_BAD_ORDER);
  assert_null(refused);
  assert_int_equal(mlsa_mcep_new(&refused, ORDER, 1, 64, 32), MLSA_BAD_ALPHA);
  assert_int_equal(mlsa_mcep_new(&refused, ORDER, ALPHA, 2 * ORDER, 32), MLSA_BAD_WINDOW);
  assert_int_equal(mlsa_mcep_new(&refused, ORDER, ALPHA, 16385, 32), MLSA_BAD_WINDOW);
  assert_int_equal(mlsa_mcep_new(&refused, ORDER, ALPHA, 64, 0), MLSA_BAD_PERIOD);
  assert_int_equal(mlsa_mcep_new_lpc(&refused, ORDER, ALPHA, 64, 32, 0), MLSA_BAD_POLES);
  assert_int_equal(mlsa_mcep_new_lpc(&refused, ORDER, ALPHA, 64, 32, 32), MLSA_BAD_WINDOW);
  assert_int_equal(mlsa_mcep_process(NULL, x, 1, x, 1, &written), MLSA_NULL_POINTER);
  assert_int_equal(mlsa_mcep_process(mcep, NULL, 1, x, 1, &written), MLSA_NULL_POINTER);
  assert_int_equal(mlsa_mcep_process(mcep, x, 1, NULL, 1, &written), MLSA_NULL_POINTER);
  assert_int_equal(mlsa_mcep_finish(mcep, x, 1, NULL), MLSA_NULL_POINTER);
  assert_int_equal(mlsa_mcep_reset(NULL), MLSA_NULL_POINTER);
  assert_int_equal(mlsa_mcep_max_frames(NULL, 1), 0);
  assert_int_equal(mlsa_mel_alpha(NAN, x), MLSA_BAD_RATE);
  assert_int_equal(mlsa_mel_alpha(RATE, NULL), MLSA_NULL_POINTER);
  mlsa_mcep_free(NULL);
}
