// SPDX-License-Identifier: GPL-2.0-or-later
// Every build of the filter.

#include "dsp/filter/grid.h"
#include "dsp/filter/pade.h"
#include "tests/support/check.h"
#include "tests/support/kernels.h"
#include "tests/support/reference.h"

static const int ORDERS[] = {1, 2, 9, 10, 24, 39, 57, 58, 63};

static float radius_of(const MlsaCepstrum* frame) {
  MlsaGrid grid;
  mlsa_grid_init(&grid, mlsa_kernels());
  return mlsa_grid_radius(&grid, frame);
}

static void aim(MlsaPadeFilter* filter, const MlsaCepstrum* frame, int samples) {
  mlsa_pade_ramp_to(filter, frame, radius_of(frame), samples);
}

static MlsaPadeFilter* filter_for(int set, int channels, const MlsaCepstrum* frame) {
  in_case("%s, order %d, alpha %g", tested_kernels(set)->name, frame->order, frame->alpha);
  MlsaPadeFilter* filter = scratch(sizeof *filter);
  mlsa_pade_init(filter, tested_kernels(set), channels);
  aim(filter, frame, 0);
  return filter;
}

static Signal run(MlsaPadeFilter* filter, Signal in) {
  Signal out = scale(in, 1);
  mlsa_pade_process(filter, (const float*[]){out.x}, &out.x, out.count);
  return out;
}

// exp F as the power series 1 + F (1 + F/2 (1 + ...)), with each F a plain chain of all-passes in
// double precision: no Pade approximant, no feedback and no regrouping.
static Signal plain_filter(const MlsaCepstrum* frame, Signal in) {
  enum { TERMS = 40 };
  const double alpha = frame->alpha;
  double b[MLSA_MAX_COEFFICIENTS + 1] = {0};
  for (int m = frame->order; m >= 0; --m) b[m] = frame->c[m] - alpha * b[m + 1];
  double e[TERMS + 1][MLSA_MAX_COEFFICIENTS] = {0};  // e[l][0] is the chain's last input
  const Signal out = scale(in, 0);
  for (int n = 0; n < in.count; ++n) {
    double y = in.x[n];
    for (int l = TERMS; l > 0; --l) {
      double stale = e[l][1];
      e[l][1] = (1 - alpha * alpha) * e[l][0] + alpha * stale;
      double sum = b[1] * e[l][1];
      for (int m = 2; m <= frame->order; ++m) {
        const double before = e[l][m];
        e[l][m] = stale + alpha * (before - e[l][m - 1]);
        stale = before;
        sum += b[m] * e[l][m];
      }
      e[l][0] = y;
      y = in.x[n] + sum / l;
    }
    out.x[n] = (float)(exp(b[0]) * y);
  }
  return out;
}

TEST(every_kernel_equals_a_plain_double_precision_filter) {
  const Signal in = noise(1, 0.04, RATE);
  uint64_t seed = 1;
  FOR_EACH (order, ORDERS) {
    const MlsaCepstrum frame = random_frame(&seed, *order, (float)(0.8 * random_next(&seed)), 6);
    const Signal wanted = plain_filter(&frame, in);
    for (int set = 0; tested_kernels(set); ++set) {
      assert_below(difference_db(run(filter_for(set, 1, &frame), in), wanted), -95);
    }
  }
}

TEST(the_response_is_the_closed_form_up_to_the_greatest_radius) {
  enum { POINTS = 64 };
  uint64_t seed = 2;
  const double radii[] = {MLSA_MAX_RADIUS, 15, 7.5};  // three stages, two full ones, and one
  for (size_t n = 0; n < MLSA_COUNT(ORDERS) * MLSA_COUNT(radii); ++n) {
    const MlsaCepstrum frame =
        random_frame(&seed, ORDERS[n % MLSA_COUNT(ORDERS)], 0.554F, radii[n / MLSA_COUNT(ORDERS)]);
    double limit = 0;
    for (int i = 0; i <= 16 * POINTS; ++i) {
      limit = fmax(limit, cabs(exact_response(&frame, MLSA_PI * i / (16 * POINTS))));
    }
    for (int set = 0; tested_kernels(set); ++set) {
      const Signal response = run(filter_for(set, 1, &frame), impulse(16384, RATE));
      for (int i = 0; i <= POINTS; ++i) {
        const double complex wanted = exact_response(&frame, MLSA_PI * i / POINTS);
        if (to_db(cabs(wanted) / limit) < -60) continue;
        const double complex ratio = transform_at(response, RATE / 2.0 * i / POINTS) / wanted;
        assert_below(MLSA_DB_PER_NEPER * cabs(clog(ratio)), 0.05);
      }
    }
  }
}

TEST(two_channels_are_two_mono_filters) {
  uint64_t seed = 3;
  const MlsaCepstrum frame = random_frame(&seed, 39, 0.554F, 8);
  const Signal in[] = {noise(1, 0.02, RATE), noise(2, 0.02, RATE)};
  for (int set = 0; tested_kernels(set); ++set) {
    const Signal out[] = {scale(in[0], 0), scale(in[1], 0)};
    mlsa_pade_process(filter_for(set, 2, &frame), (const float*[]){in[0].x, in[1].x},
                      (float*[]){out[0].x, out[1].x}, in[0].count);
    for (int c = 0; c < 2; ++c) {
      assert_below(difference_db(out[c], run(filter_for(set, 1, &frame), in[c])), -100);
    }
  }
}

// One channel runs two of its stages at once, and two channels run them in turn.
TEST(paired_stages_equal_stages_in_turn_while_frames_move_and_calls_vary_in_length) {
  enum { HOP = 150, HOPS = 24 };
  const Signal in = noise(1, (double)HOP * HOPS / RATE, RATE);
  for (int set = 0; tested_kernels(set); ++set) {
    const Signal out[] = {scale(in, 1), scale(in, 1), scale(in, 1)};
    for (int channels = 1; channels <= 2; ++channels) {
      MlsaPadeFilter* filter = filter_for(set, channels, &(MlsaCepstrum){.alpha = 0.4F});
      const Signal* own = &out[channels - 1];
      uint64_t seed = 7;
      for (int hop = 0; hop < HOPS; ++hop) {
        const int order = ORDERS[hop / 3];
        const MlsaCepstrum frame = random_frame(&seed, order, 0.4F + 0.01F * (float)(hop % 2), 3);
        mlsa_pade_ramp_to(filter, &frame, 3 + 5 * (float)(hop / 2 % 4), HOP);  // 3 to 18
        for (int at = 0, count = 1 + hop; at < HOP; at += count, count = HOP - at) {
          float* x[] = {own[0].x + hop * HOP + at, own[1].x + hop * HOP + at};
          mlsa_pade_process(filter, (const float*[]){x[0], x[1]}, x, count);
        }
      }
    }
    assert_above(difference_db(out[0], in), -10);
    assert_below(difference_db(out[0], out[1]), -100);
  }
}

// The reference runs every stage all the time, with the shares that the greatest radius gets.
TEST(stages_come_and_go_unheard_as_a_frame_deepens_and_flattens) {
  enum { HOP = 192, HOPS = 120 };
  uint64_t seed = 5;
  MlsaCepstrum deepest = random_frame(&seed, 39, 0.554F, 6);
  deepest.c[1] += 7;  // falling, as speech does
  const Signal in = sine(300, (double)HOP * HOPS / RATE, RATE);
  Signal out[2];
  for (int reference = 0; reference < 2; ++reference) {
    MlsaPadeFilter* filter = filter_for(0, 1, &(MlsaCepstrum){.alpha = 0.554F, .order = 39});
    out[reference] = scale(in, 1);
    for (int hop = 0; hop < HOPS; ++hop) {
      const float depth = sinf(MLSA_PI_F * (float)hop / HOPS);
      MlsaCepstrum frame = {.alpha = 0.554F};
      mlsa_cepstrum_add(&frame, depth, &deepest);
      frame.c[0] -= (float)log(cabs(exact_response(&frame, 2 * MLSA_PI * 300 / RATE)));
      mlsa_pade_ramp_to(filter, &frame, reference ? MLSA_MAX_RADIUS : radius_of(&frame), HOP);
      float* x = out[reference].x + hop * HOP;
      mlsa_pade_process(filter, (const float*[]){x}, &x, HOP);
    }
  }
  assert_above(radius_of(&deepest), 14);
  assert_below(difference_db(out[0], out[1]), -36);
  assert_below(click_db(part(out[0], 0.05, 0.45)), -60);
}

TEST(run_backwards_on_negated_frames_it_undoes_itself_while_stages_come_and_go) {
  enum { HOP = 96, HOPS = 40 };
  const Signal in = noise(1, (double)HOP * HOPS / RATE, RATE);
  const Signal out = scale(in, 1);
  for (int backwards = 0; backwards < 2; ++backwards) {
    MlsaPadeFilter* filter = filter_for(0, 1, &(MlsaCepstrum){.alpha = 0.4F});
    filter->backwards = backwards;
    uint64_t seed = 6;
    for (int hop = 0; hop < HOPS; ++hop) {
      MlsaCepstrum frame = random_frame(&seed, 24, 0.4F, 3);
      float b[MLSA_MAX_COEFFICIENTS];
      mlsa_cepstrum_to_filter(&frame, b);
      frame.c[0] -= b[0];  // the gain belongs to the first stage, and is not reordered
      MlsaCepstrum signed_frame = {.alpha = frame.alpha};
      mlsa_cepstrum_add(&signed_frame, backwards ? -1 : 1, &frame);
      mlsa_pade_ramp_to(filter, &signed_frame, 3 + 5 * (float)(hop / 2 % 4), HOP);  // 3 to 18
      float* x = out.x + hop * HOP;
      mlsa_pade_process(filter, (const float*[]){x}, &x, HOP);
    }
    assert_between(difference_db(out, in), backwards ? -INFINITY : 0, backwards ? -90 : INFINITY);
  }
}

TEST(a_ramp_is_a_new_frame_at_every_sample) {
  uint64_t seed = 4;
  const MlsaCepstrum from = random_frame(&seed, 20, 0.554F, 5);
  const MlsaCepstrum to = random_frame(&seed, 23, 0.554F, 5);
  const Signal in = noise(1, 0.004, RATE);
  for (int set = 0; tested_kernels(set); ++set) {
    MlsaPadeFilter* stepped = filter_for(set, 1, &from);
    const Signal wanted = scale(in, 1);
    for (float* x = wanted.x; x < wanted.x + in.count; ++x) {
      MlsaCepstrum frame = from;
      mlsa_cepstrum_approach(&frame, &to, (float)(x - wanted.x) / (float)in.count);
      aim(stepped, &frame, 0);
      mlsa_pade_process(stepped, (const float*[]){x}, (float*[]){x}, 1);
    }
    MlsaPadeFilter* ramped = filter_for(set, 1, &from);
    aim(ramped, &to, in.count);
    assert_below(difference_db(run(ramped, in), wanted), -80);
  }
}
