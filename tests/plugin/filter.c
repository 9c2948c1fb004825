// SPDX-License-Identifier: GPL-2.0-or-later
// The Vocoder as a plain filter, and its mixer.

#include "tests/support/check.h"
#include "tests/support/reference.h"
#include "tests/support/rig.h"

static MlsaHost* rig_filter(const MlsaCepstrum* frame, int rate_hz, const char* settings) {
  MlsaHost* host = rig("vocoder", rate_hz, text_of("source=Off %s", settings));
  for (int m = 0; m <= frame->order; ++m) rig_set(host, text_of("c%d=%.9g", m, frame->c[m]));
  return host;
}

// One resonance, near 1.1 kHz.
static MlsaCepstrum resonance(void) {
  MlsaCepstrum frame = {.alpha = 0.554F, .order = 39, .c = {-2}};
  for (int m = 1; m <= 39; ++m) {
    frame.c[m] = (float)(0.15 * cos(0.5 * m) * (1 + cos(MLSA_PI * m / 40)));
  }
  return frame;
}

static double resonance_hz(int rate_hz, const char* settings) {
  const MlsaCepstrum frame = resonance();
  const Signal in = delay(impulse(rate_hz / 4, rate_hz), rate_hz / 8);
  const Signal out = rig_play(rig_filter(&frame, rate_hz, settings), in, in);
  return peak_hz(spectrum_of(out, out.count), 300, 3500);
}

TEST(the_frame_ports_give_the_closed_form) {
  uint64_t seed = 1;
  MlsaCepstrum frame = random_frame(&seed, 39, 0.554F, 5);
  frame.c[0] -= 5;
  const Signal in = impulse(8192, RATE);
  const Signal response = rig_play(rig_filter(&frame, RATE, ""), in, in);
  for (int hz = 0; hz <= RATE / 2; hz += 250) {
    const double complex wanted = exact_response(&frame, 2 * MLSA_PI * hz / RATE);
    assert_near(to_db(cabs(transform_at(response, hz) / wanted)), 0, 0.01);
  }
}

TEST(with_literal_alpha_it_is_sptks_filter) {
  uint64_t seed = 2;
  MlsaCepstrum frame = random_frame(&seed, 24, 0.42F, 3);
  frame.c[0] -= 3;
  const Signal in = noise(1, 0.3, 16000);
  const Signal out = rig_play(rig_filter(&frame, 16000, "literal_alpha=on alpha=0.42"), in, in);
  assert_below(difference_db(out, sptk_filter(&frame, in)), -60);
}

TEST(a_resonance_stays_put_at_any_rate) {
  const int rates[] = {22050, 44100, 96000, 192000};
  FOR_EACH (rate, rates) assert_near(resonance_hz(*rate, "") / resonance_hz(RATE, ""), 1, 0.01);
}

TEST(the_scale_points_of_alpha_move_a_formant_by_their_semitones) {
  const int shifts[] = {-12, -7, -5, 5, 7, 12};
  FOR_EACH (shift, shifts) {
    MlsaHost* host = rig("vocoder", RATE, "");
    MlsaError error;
    assert_true(mlsa_control_assign(host, text_of("alpha=%+d st", *shift), &error));
    const double hz = resonance_hz(RATE, text_of("alpha=%f", rig_get(host, "alpha")));
    assert_near(cents_between(hz, resonance_hz(RATE, "")), 100 * *shift, 15);
  }
}

TEST(a_control_that_jumps_makes_no_click) {
  const char* const jumps[] = {"alpha=0.3", "c1=-2", "c20=1",      "c0=-6",
                               "gain=-12",  "mix=0", "enabled=off"};
  const MlsaCepstrum frame = resonance();
  const Signal in = scale(sine(1000, 0.6, RATE), 0.05);
  FOR_EACH (jump, jumps) {
    in_case("%s", *jump);
    const Signal out = rig_play_changing(rig_filter(&frame, RATE, ""), in, in, 0.3, *jump);
    assert_below(click_db(part(out, 0.2, 0.6)), -60);
    assert_above(fabs(level_db(part(out, 0.5, 0.6)) - level_db(part(out, 0.2, 0.3))), 1);
  }
}

TEST(flat_dry_and_bypassed_are_the_input_delayed_as_reported) {
  const char* const ways[] = {"source=Off", "mix=0", "enabled=off gain=12"};
  const Signal in = noise(1, 0.2, RATE);
  for (int timing = 0; timing < 2; ++timing) {
    FOR_EACH (way, ways) {
      MlsaHost* host = rig("vocoder", RATE, text_of("timing=%d %s", timing, *way));
      const Signal out = rig_play(host, in, noise(2, 0.2, RATE));
      assert_between(rig_get(host, "latency"), timing, timing * 1280);
      assert_below(difference_db(out, delay(in, (int)rig_get(host, "latency"))), -120);
    }
  }
}

TEST(mix_and_gain_are_linear) {
  const Signal in = noise(1, 0.1, RATE);
  const Signal out = vocode(in, in, "source=Off c0=-1 mix=25 gain=-6");
  assert_below(difference_db(out, scale(in, (0.75 + 0.25 / M_E) * pow(10, -6 / 20.0))), -100);
}

TEST(without_smoothing_the_frame_is_reached_within_two_hops_and_any_jump_is_safe) {
  const Signal tone = sine(1000, 0.3, RATE);
  for (int smooth = 0; smooth < 2; ++smooth) {
    MlsaHost* host = rig("vocoder", RATE, text_of("source=Off c0=-1 smooth_frame=%d", smooth));
    const Signal out = rig_play_changing(host, tone, tone, 0.1, "c0=-3");
    const double left_db = level_db(part(out, 0.108, 0.112)) - level_db(part(out, 0.28, 0.3));
    assert_between(left_db, smooth ? 6 : -0.01, smooth ? 17 : 0.01);
  }
  MlsaHost* host = rig("vocoder", RATE, "source=Off smooth_frame=off");
  const Signal in = noise(1, 1, RATE);
  const Signal out = scale(in, 0);
  uint64_t seed = 1;
  for (int at = 0; at < RATE; at += 192) {
    for (int m = 1; m < MLSA_FRAME_CONTROLS; ++m) {
      mlsa_host_port(host, text_of("c%d", m))->value =
          at < RATE / 2 ? (float)(8 * random_next(&seed)) : 0;
    }
    rig_run(host, in, in, at, 192, out);
  }
  assert_below(peak(out), 2);
  assert_near(level_db(part(out, 0.9, 1)), level_db(part(in, 0.9, 1)), 0.5);
}
