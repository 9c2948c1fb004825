// SPDX-License-Identifier: GPL-2.0-or-later
// The library's filter, through mlsa.h alone.

#include <fenv.h>

#include "lib/mlsa/mlsa.h"
#include "tests/support/check.h"
#include "tests/support/reference.h"

enum { ORDER = 19, WIDTH = ORDER + 1, PERIOD = 240, FRAMES = 40 };
static const float ALPHA = 0.42F;

static void free_filter(void* filter) {
  mlsa_filter_free(filter);
}

static MlsaFilter* new_filter(bool imai, unsigned flags) {
  MlsaFilter* filter = NULL;
  assert_int_equal(imai ? mlsa_filter_new_imai(&filter, ORDER, ALPHA, flags, 0)
                        : mlsa_filter_new(&filter, ORDER, ALPHA, flags),
                   MLSA_OK);
  at_test_end(free_filter, filter);
  return filter;
}

static float* random_frames(double radius) {
  uint64_t seed = 3;
  float* frames = scratch(sizeof(float[FRAMES][WIDTH]));
  for (int n = 0; n < FRAMES; ++n) {
    const MlsaCepstrum frame = random_frame(&seed, ORDER, ALPHA, radius);
    memcpy(frames + n * WIDTH, frame.c, sizeof(float[WIDTH]));
  }
  return frames;
}

static Signal process(MlsaFilter* filter, Signal in) {
  const Signal out = scale(in, 0);
  assert_int_equal(mlsa_filter_process(filter, in.x, out.x, (size_t)in.count), MLSA_OK);
  return out;
}

static Signal run(MlsaFilter* filter, const float* frames, Signal in) {
  const Signal out = scale(in, 0);
  assert_int_equal(mlsa_filter_run(filter, frames, FRAMES, PERIOD, in.x, out.x, (size_t)in.count),
                   MLSA_OK);
  return out;
}

static Signal ones(int count) {
  const Signal signal = impulse(count, RATE);
  for (int i = 0; i < count; ++i) signal.x[i] = 1;
  return signal;
}

TEST(a_new_filter_is_flat_and_its_first_frame_applies_at_once) {
  uint64_t seed = 1;
  const MlsaCepstrum frame = random_frame(&seed, ORDER, ALPHA, 5);
  MlsaFilter* filter = new_filter(false, 0);
  const Signal in = noise(1, 0.01, RATE);
  assert_same_samples(process(filter, in), in);
  mlsa_filter_reset(filter);
  mlsa_filter_set_frame(filter, frame.c, PERIOD);
  const Signal response = process(filter, impulse(8192, RATE));
  for (int hz = 100; hz < RATE / 2; hz *= 2) {
    assert_below(
        cabs(transform_at(response, hz) / exact_response(&frame, 2 * MLSA_PI * hz / RATE) - 1),
        2e-3);
  }
}

TEST(a_ramp_is_straight_ends_at_its_frame_and_may_be_cut_short) {
  for (int imai = 0; imai < 2; ++imai) {
    MlsaFilter* filter = new_filter(imai, 0);
    mlsa_filter_set_frame(filter, (float[WIDTH]){0}, 0);
    mlsa_filter_set_frame(filter, (float[WIDTH]){2}, 200);
    const Signal cut = process(filter, ones(100));
    mlsa_filter_set_frame(filter, (float[WIDTH]){-1}, 50);
    const Signal rest = process(filter, ones(500));
    for (int i = 0; i < cut.count; ++i) assert_near(logf(cut.x[i]), i / 100.0, 1e-4);
    for (int i = 0; i < rest.count; ++i) assert_near(logf(rest.x[i]), fmax(1 - i / 25.0, -1), 1e-4);
  }
}

TEST(blocks_of_any_size_give_the_samples_of_the_whole) {
  const Signal in = noise(1, 0.25, RATE);  // it outlasts the frames
  for (int imai = 0; imai < 2; ++imai) {
    const float* frames = random_frames(imai ? 3 : 10);
    MlsaFilter* filter = new_filter(imai, 0);
    const Signal out = scale(in, 1);
    uint64_t seed = 1;
    mlsa_filter_set_frame(filter, frames, 0);
    for (int at = 0, count = 0; at < in.count; at += count) {
      const int next = at / PERIOD + 1;
      if (at % PERIOD == 0 && next < FRAMES) {
        mlsa_filter_set_frame(filter, frames + next * WIDTH, PERIOD);
      }
      count = mlsa_min_int(1 + (int)(50 * fabs(random_next(&seed))), PERIOD - at % PERIOD);
      assert_int_equal(mlsa_filter_process(filter, out.x + at, out.x + at, (size_t)count), MLSA_OK);
      assert_int_equal(mlsa_filter_process(filter, NULL, NULL, 0), MLSA_OK);
    }
    assert_same_samples(out, run(filter, frames, in));
  }
}

TEST(the_inverse_undoes_the_filter) {
  const Signal in = noise(1, 0.2, RATE);
  const float* frames = random_frames(3);
  const Signal coloured = run(new_filter(false, 0), frames, in);
  assert_above(difference_db(coloured, in), -6);
  assert_below(difference_db(run(new_filter(false, MLSA_INVERSE), frames, coloured), in), -80);
}

TEST(frames_that_are_too_deep_are_counted_once_each) {
  MlsaFilter* filter = new_filter(false, 0);
  float* frames = random_frames(3);
  frames[5 * WIDTH + 3] = frames[(FRAMES - 1) * WIDTH + 3] = 25;
  run(filter, frames, silence(0.3, RATE));
  assert_int_equal(mlsa_filter_scaled_frames(filter), 2);
}

TEST(a_call_that_is_refused_changes_nothing) {
  const Signal in = noise(1, 0.01, RATE);
  const float* frames = random_frames(5);
  MlsaFilter* filters[] = {new_filter(false, 0), new_filter(false, 0)};
  for (int i = 0; i < 2; ++i) run(filters[i], frames, in);
  float out[] = {7, 7};
  const float bad[] = {1, NAN};
  assert_int_equal(mlsa_filter_process(filters[0], bad, out, 2), MLSA_NOT_FINITE);
  assert_int_equal(mlsa_filter_run(filters[0], frames, FRAMES, PERIOD, bad, out, 2),
                   MLSA_NOT_FINITE);
  assert_int_equal(mlsa_filter_set_frame(filters[0], (float[WIDTH]){[ORDER] = NAN}, 0),
                   MLSA_BAD_FRAME);
  assert_near(out[0], 7, 0);
  assert_same_samples(process(filters[0], in), process(filters[1], in));
}

TEST(an_overflow_gives_silence_and_a_filter_that_works_again) {
  MlsaFilter* filter = new_filter(false, 0);
  const Signal in = ones(10);
  const Signal out = ones(10);
  mlsa_filter_set_frame(filter, (float[WIDTH]){200}, 0);
  assert_int_equal(mlsa_filter_process(filter, in.x, out.x, 10), MLSA_OVERFLOW);
  assert_near(peak(out), 0, 0);
  assert_same_samples(process(filter, in), in);
}

TEST(the_callers_rounding_mode_changes_no_sample_and_is_kept) {
  const Signal in = noise(1, 0.05, RATE);
  const float* frames = random_frames(5);
  const Signal wanted = run(new_filter(false, 0), frames, in);
  fesetround(FE_UPWARD);
  const Signal got = run(new_filter(false, 0), frames, in);
  volatile float sum = 1;
  sum += 1e-20F;
  fesetround(FE_TONEAREST);
  assert_true(sum > 1);
  assert_same_samples(got, wanted);
}

TEST(bad_arguments_give_their_own_status) {
  MlsaFilter* filter = new_filter(false, 0);
  MlsaFilter* refused = filter;
  float x[WIDTH] = {0};
  assert_int_equal(mlsa_filter_new(NULL, ORDER, ALPHA, 0), MLSA_NULL_POINTER);
  assert_int_equal(mlsa_filter_new(&refused, 0, ALPHA, 0), MLSA_BAD_ORDER);
  assert_null(refused);
  assert_int_equal(mlsa_filter_new(&refused, 64, ALPHA, 0), MLSA_BAD_ORDER);
  assert_int_equal(mlsa_filter_new(&refused, ORDER, NAN, 0), MLSA_BAD_ALPHA);
  assert_int_equal(mlsa_filter_new(&refused, ORDER, -0.91F, 0), MLSA_BAD_ALPHA);
  assert_int_equal(mlsa_filter_new(&refused, ORDER, ALPHA, MLSA_ANALYSIS_THREAD), MLSA_BAD_FLAGS);
  assert_int_equal(mlsa_filter_new_imai(&refused, 21, ALPHA, 0, 0), MLSA_BAD_ORDER);
  assert_int_equal(mlsa_filter_new_imai(&refused, ORDER, ALPHA, 0, 1), MLSA_BAD_BITS);
  assert_int_equal(mlsa_filter_reset(NULL), MLSA_NULL_POINTER);
  assert_int_equal(mlsa_filter_set_frame(NULL, x, 0), MLSA_NULL_POINTER);
  assert_int_equal(mlsa_filter_set_frame(filter, NULL, 0), MLSA_NULL_POINTER);
  assert_int_equal(mlsa_filter_set_frame(filter, x, SIZE_MAX), MLSA_BAD_PERIOD);
  assert_int_equal(mlsa_filter_process(NULL, x, x, 1), MLSA_NULL_POINTER);
  assert_int_equal(mlsa_filter_process(filter, NULL, x, 1), MLSA_NULL_POINTER);
  assert_int_equal(mlsa_filter_process(filter, x, NULL, 1), MLSA_NULL_POINTER);
  assert_int_equal(mlsa_filter_run(filter, NULL, 1, 1, x, x, 1), MLSA_NULL_POINTER);
  assert_int_equal(mlsa_filter_run(filter, x, 0, 1, x, x, 1), MLSA_BAD_FRAME);
  assert_int_equal(mlsa_filter_run(filter, x, 1, 0, x, x, 1), MLSA_BAD_PERIOD);
  assert_int_equal(mlsa_filter_scaled_frames(NULL), 0);
  mlsa_filter_free(NULL);
}
