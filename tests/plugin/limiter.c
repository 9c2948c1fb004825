// SPDX-License-Identifier: GPL-2.0-or-later
// The output limiter, which all three plugins have.

#include "tests/support/check.h"
#include "tests/support/rig.h"

TEST(inputs_that_peak_just_under_full_scale_stay_under_it_at_any_gain) {
  const Signal carrier = at_peak(saw(65, 1.5, RATE), -1);
  const Signal voice = at_peak(part(speech(0, RATE), 0, 1.5), -1);
  FOR_EACH (setup, SETUPS) {
    for (int gain = 0; gain <= 24; gain += 24) {
      in_case("%s %s gain=%d", setup->plugin, setup->settings, gain);
      MlsaHost* host = rig(setup->plugin, RATE, text_of("%s gain=%d", setup->settings, gain));
      assert_between(peak(rig_play(host, carrier, voice)), 0.3, 0.99999);
    }
  }
}

TEST(a_held_note_or_chord_that_is_too_loud_is_only_turned_down) {
  const Signal low = sine(41, 1.5, RATE);
  const Signal chord =
      add(add(sine(220, 1.5, RATE), sine(277.18, 1.5, RATE)), sine(329.63, 1.5, RATE));
  const Signal signals[] = {at_peak(low, -3), at_peak(chord, -3)};
  const double bounds_db[] = {-80, -35};
  for (size_t i = 0; i < MLSA_COUNT(signals); ++i) {
    const Signal out = part(vocode(signals[i], signals[i], "source=Off c0=1.5"), 0.5, 1.5);
    assert_near(peak(out), 1, 1e-3);
    assert_below(difference_db(out, at_level(part(signals[i], 0.5, 1.5), level_db(out))),
                 bounds_db[i]);
  }
}

TEST(what_is_under_the_ceiling_is_untouched_before_an_overload_and_a_second_after) {
  const Signal quiet = at_peak(noise(1, 1.5, RATE), -6.03);
  const Signal in = join(join(quiet, scale(sine(100, 0.1, RATE), 0.9)), quiet);
  const Signal out = vocode(in, in, "mix=0 gain=6.0206");
  assert_below(peak(out), 1);
  assert_below(difference_db(part(out, 0, 1.5), scale(quiet, 2)), -120);
  assert_below(difference_db(part(out, 2.6, 3.1), scale(part(in, 2.6, 3.1), 2)), -120);
}

TEST(an_input_over_full_scale_raises_the_ceiling_to_its_own_peak_and_to_2_at_most) {
  const Signal in = scale(sine(200, 0.5, RATE), 1.5);
  assert_same_samples(vocode(in, in, "mix=0"), in);
  assert_near(peak(vocode(in, in, "mix=0 gain=12")), 1.5, 1e-4);
  assert_near(peak(vocode(scale(in, 4), in, "mix=0")), 2, 1e-4);
}

TEST(both_channels_get_one_gain) {
  enum { COUNT = 4096 };
  MlsaHost* host = rig("vocoder-stereo", RATE, "mix=0 gain=12");
  const Signal in = sine(300, 0.1, RATE);
  memcpy(mlsa_host_port(host, "in_l")->buffer, scale(in, 0.8).x, COUNT * sizeof(float));
  memcpy(mlsa_host_port(host, "in_r")->buffer, scale(in, 0.1).x, COUNT * sizeof(float));
  mlsa_host_run(host, COUNT);
  const Signal left = {mlsa_host_port(host, "out_l")->buffer, COUNT, RATE};
  const Signal right = {mlsa_host_port(host, "out_r")->buffer, COUNT, RATE};
  assert_below(difference_db(scale(right, 8), left), -100);
}

TEST(no_limited_sample_depends_on_the_blocks) {
  const Signal carrier = at_peak(saw(65, 1, RATE), 3);
  const Signal voice = at_peak(part(speech(0, RATE), 0.3, 1.3), -1);
  assert_same_samples(
      rig_play_blocks(rig("vocoder", RATE, "depth=0"), carrier, voice, (int[]){1, 7, 333, -1}),
      vocode(carrier, voice, "depth=0"));
}

TEST(bypass_passes_every_finite_sample_unchanged) {
  const float odd[] = {4, -1e30F, 3.4e38F, 1e-42F, NAN, INFINITY};
  const Signal in = scale(noise(1, 0.2, RATE), 100);
  memcpy(in.x + 100, odd, sizeof odd);
  const Signal wanted = delay(in, 0);
  wanted.x[104] = wanted.x[105] = 0;
  FOR_EACH (setup, SETUPS) {
    in_case("%s %s", setup->plugin, setup->settings);
    MlsaHost* host = rig(setup->plugin, RATE, text_of("%s enabled=off gain=9", setup->settings));
    const Signal out = rig_play(host, in, in);
    if (!mlsa_host_port(host, "mix")) {  // the instrument has no input to pass
      assert_below(peak(out), 0);
      continue;
    }
    assert_memory_equal(out.x + (int)rig_get(host, "latency"), wanted.x, 5000 * sizeof(float));
  }
}
