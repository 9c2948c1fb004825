// SPDX-License-Identifier: GPL-2.0-or-later
// The three stability guards.

#include "dsp/filter/guard.h"
#include "dsp/stream/mixer.h"
#include "tests/support/check.h"
#include "tests/support/reference.h"

static MlsaGuardedFilter* guarded_filter(void) {
  MlsaGuardedFilter* filter = scratch(sizeof *filter);
  mlsa_guarded_init(filter, RATE, 1);
  return filter;
}

static Signal run_hops(MlsaGuardedFilter* filter, const MlsaCepstrum* frame, Signal in) {
  const Signal out = scale(in, 1);
  for (float* x = out.x; x < out.x + out.count; x += filter->hop_samples) {
    mlsa_guarded_start_hop(filter, frame);
    mlsa_guarded_process(filter, (const float*[]){x}, (float*[]){x}, filter->hop_samples);
  }
  return out;
}

static double peak_gain(const MlsaCepstrum* frame) {
  double limit = 0;
  for (int i = 0; i <= 2048; ++i) {
    limit = fmax(limit, cabs(exact_response(frame, MLSA_PI * i / 2048)));
  }
  return limit;
}

static MlsaCepstrum frame_peaking_at_0_db(uint64_t* seed, float alpha, double radius) {
  MlsaCepstrum frame = random_frame(seed, 39, alpha, radius);
  frame.c[0] -= (float)log(peak_gain(&frame));
  return frame;
}

TEST(a_frame_too_deep_is_scaled_about_its_peak_and_no_other_is_touched) {
  uint64_t seed = 1;
  const MlsaGrid* grid = &guarded_filter()->grid;
  for (int radius = 4; radius <= 64; radius *= 2) {
    const MlsaCepstrum given = frame_peaking_at_0_db(&seed, 0.554F, radius);
    MlsaCepstrum frame = given;
    assert_near(mlsa_guard_depth(grid, &frame) / (float)radius, 1, 0.02);
    assert_near(frame.c[1] / given.c[1], fminf(1, MLSA_MAX_RADIUS / (float)radius), 0.02);
    assert_between(log(peak_gain(&frame)), -0.01 * radius, 0.05);
  }
}

TEST(deep_frames_that_jump_about_do_not_overshoot) {
  const float alphas[] = {0, 0.554F, 0.85F};
  const double radii[] = {4, 8, 12, 16, 40};
  uint64_t seed = 2;
  FOR_EACH (alpha, alphas) {
    FOR_EACH (radius, radii) {
      in_case("alpha %g, radius %g", *alpha, *radius);
      MlsaGuardedFilter* filter = guarded_filter();
      for (int i = 0; i < 60; ++i) {
        const MlsaCepstrum frame = frame_peaking_at_0_db(&seed, *alpha, *radius);
        const Signal in = noise(seed, (i % 3 == 0 ? 12.0 : 1.0) * MLSA_HOP_SECONDS, RATE);
        assert_below(to_db(peak(run_hops(filter, &frame, in)) / peak(in)), 3);
      }
    }
  }
}

TEST(a_filter_fed_nan_recovers_within_a_hop) {
  uint64_t seed = 3;
  const MlsaCepstrum frame = frame_peaking_at_0_db(&seed, 0.554F, 6);
  const Signal in = noise(1, 0.1, RATE);
  MlsaGuardedFilter* filter = guarded_filter();
  assert_true(isnan((float)peak(run_hops(filter, &frame, scale(in, NAN)))));
  assert_same_samples(run_hops(filter, &frame, in), run_hops(guarded_filter(), &frame, in));
}

TEST(the_output_stage_is_linear_under_full_scale_and_finite_whatever_the_filter_gives) {
  float wet[] = {0.3F, -0.9999F, INFINITY, NAN, 1.25F, -1e30F};
  const float wanted[] = {0.3F, -0.9999F, 0, 0, 32767.0F / 32768, -32767.0F / 32768};
  const float dry[MLSA_COUNT(wet)] = {0};
  MlsaMixer mixer;
  mlsa_mixer_reset(&mixer);
  mlsa_mixer_start_hop(&mixer, &(MlsaMixerSettings){.mix = 1, .enabled = true}, true, 192);
  mlsa_mixer_process(&mixer, (MlsaSpan){0, MLSA_COUNT(wet)}, 1, (const float*[]){dry}, NULL,
                     (float*[]){wet});
  for (size_t i = 0; i < MLSA_COUNT(wet); ++i) assert_near(wet[i], wanted[i], 1e-7);
}
