// SPDX-License-Identifier: GPL-2.0-or-later
// PSOLA's pitch marks, and the pitch PLL that leads them.

#include "dsp/core/hop.h"
#include "dsp/psola/pitch_marks.h"
#include "dsp/voice/pitch_pll.h"
#include "tests/support/check.h"

TEST(marks_that_start_beside_the_closures_move_onto_them) {
  enum { PERIOD = 400, MISLEADING_HOPS = 25, HOPS = 125 };
  const int hop = mlsa_hop_samples(RATE);
  const Signal voice = vowel((double)RATE / PERIOD, 1, RATE);
  MlsaPitchMarks marks = {.hop_samples = hop};
  int at = RATE / 5;
  for (int i = 0; i < HOPS; ++i) {
    at += hop;
    const MlsaSlidingBuffer buffer = {voice.x + at, .past = RATE / 10, .end = RATE / 25};
    const int early = i < MISLEADING_HOPS ? PERIOD / 4 : 0;
    const MlsaLine pll = {.phase = (float)((at + early) % PERIOD) / PERIOD, .step = 1.0F / PERIOD};
    mlsa_pitch_marks_next(&marks, &buffer, &pll, 0);
  }
  assert_near(remainder((double)at + mlsa_pitch_marks_after(&marks, 0)->time, PERIOD), 0, 2);
}

TEST(marks_bridge_a_short_slip_of_the_tracker_while_the_voice_still_repeats) {
  const int hop = mlsa_hop_samples(RATE);
  const Signal voice = vowel(240, 1, RATE);
  const MlsaLine pll = {.step = 240.0F / RATE};
  MlsaPitchMarks marks = {.hop_samples = hop};
  for (int i = 0; i < 20; ++i) {
    const MlsaSlidingBuffer buffer = {voice.x + RATE / 5 + i * hop, .past = RATE / 10,
                                      .end = RATE / 25};
    mlsa_pitch_marks_next(&marks, &buffer, i < 10 ? &pll : NULL, 0);
    if (i == 12 || i == 19) assert_near(marks.running, i == 12, 0);
  }
}

// How far the frequency strays, in cents rms, under marks that scatter by 2 % of a period.
static double wobble_cents(float clarity) {
  MlsaPitchPll pll = mlsa_pitch_pll_start(RATE, 250);
  MlsaVoiceFrame frame = {.pitch = {250, 1}, .has_mark = true, .mark_clarity = clarity};
  uint64_t seed = 1;
  double squares = 0;
  for (int hop = 0; hop < 500; ++hop) {
    frame.mark_samples = (float)(0.02 * RATE / 250 * random_next(&seed));
    mlsa_pitch_pll_next(&pll, &frame);
    squares += pow(cents_between(pll.step * RATE, 250), 2);
  }
  return sqrt(squares / 500);
}

TEST(closures_that_hardly_stand_out_shake_the_pitch_less) {
  assert_below(wobble_cents(0.2F), wobble_cents(1) / 3);
}
