// SPDX-License-Identifier: GPL-2.0-or-later
// How much of a real voice MLSA Voice keeps: its waveform, its words and its texture.

#include "tests/support/check.h"
#include "tests/support/estoi.h"
#include "tests/support/singer.h"

// The mean normalised correlation over the loud stretches of 20 ms.
static double waveform_match(Signal out, Signal in) {
  double sum = 0;
  int count = 0;
  for (int i = 0; (i + 1) * RATE / 50 <= in.count; ++i) {
    const Signal a = part(in, i / 50.0, (i + 1) / 50.0);
    const Signal b = part(out, i / 50.0, (i + 1) / 50.0);
    if (level_db(a) < -26) continue;
    sum += 1 - pow(10, difference_db(at_level(b, 0), at_level(a, 0)) / 10) / 2;
    ++count;
  }
  return sum / count;
}

static double clarity(const char* engine, const char* settings) {
  const Signal in = join(recording("fox.wav"), join(speech(0, RATE), speech(1, RATE)));
  return estoi(in, sing(voice_rig(engine, settings), in)).score;
}

TEST(at_rest_the_pulses_lock_to_the_voices_own_and_give_back_its_waveform) {
  const Signal voices[] = {speech(0, RATE), recording("mary.wav"), recording("singFemale.aif")};
  const double bounds[] = {0.72, 0.62, 0.39};
  for (size_t i = 0; i < MLSA_COUNT(voices); ++i) {
    assert_above(waveform_match(sing(voice_rig("MLSA", ""), voices[i]), voices[i]), bounds[i]);
  }
}

TEST(every_engine_keeps_the_words) {
  assert_above(clarity("MLSA", ""), 0.9);
  assert_above(clarity("MLSA", "timing=Live"), 0.875);
  assert_above(clarity("Tract", ""), 0.835);
  assert_above(clarity("Natural", "pitch=2"), 0.88);
  assert_above(clarity("Natural", "pitch=7 timing=Live"), 0.76);
}

TEST(a_breathy_vowel_is_not_turned_into_noise) {
  const Signal in = add(vowel(440, 2, RATE), at_level(vowel(0, 2, RATE), -38));
  const Signal out = sing(voice_rig("MLSA", ""), in);
  assert_below(off_harmonics_db(part(out, 0.3, 1.9), (double[]){440, 0}), -22);
}

// Creak: pulses whose periods are from 8 to 24 ms at random.
TEST(creak_at_the_end_of_a_vowel_stays_pulses_and_does_not_turn_to_noise) {
  const Signal pulses = silence(4, RATE);
  uint64_t seed = 1;
  for (int at = 0; at < pulses.count;) {
    pulses.x[at] = 1;
    at += at % (RATE / 2) < RATE * 4 / 10 ? 400 : (int)(768 + 384 * random_next(&seed));
  }
  const Signal in = at_level(resonate(resonate(pulses, 400, 100), 1100, 200), -23);
  const Signal out = sing(voice_rig("MLSA", ""), in);
  const Signal noisy = sing(voice_rig("MLSA", "breath=100"), in);
  const Signal periodic = sing(voice_rig("MLSA", "breath=-100"), in);
  double sum = 0;
  for (int i = 0; i < 8; ++i) {
    const double from = 0.5 * i + 0.42;
    sum += difference_db(part(out, from, from + 0.05), part(periodic, from, from + 0.05)) -
           difference_db(part(noisy, from, from + 0.05), part(periodic, from, from + 0.05));
  }
  assert_below(sum / 8, -9);
}

TEST(natural_keeps_a_singers_jitter) {
  const Signal hz = silence(2, RATE);
  for (int i = 0; i < hz.count; ++i) hz.x[i] = (float)(200 + 4 * sin(2 * MLSA_PI * 70 * i / RATE));
  const Signal in = at_level(resonate(harmonics(&hz, 1), 800, 150), -23);
  const Signal out = sing(voice_rig("Natural", "pitch=0.5"), in);
  assert_above(off_harmonics_db(part(out, 0.3, 1.9), (double[]){200 * exp2(0.5 / 12), 0}),
               off_harmonics_db(part(in, 0.3, 1.9), (double[]){200, 0}) - 7);
}

TEST(natural_has_the_level_from_the_start_of_a_note_before_its_make_up_gain_has_moved) {
  const Signal in = join(silence(0.2, RATE), vowel(150, 0.5, RATE));
  for (int shift = -12; shift <= 12; shift += 24) {
    const Signal out = sing(voice_rig("Natural", text_of("pitch=%d", shift)), in);
    assert_near(level_db(part(out, 0.22, 0.28)) - level_db(part(in, 0.22, 0.28)), 0, 0.85);
  }
}

TEST(natural_has_the_level_again_soon_after_a_shout) {
  const Signal in = join(at_level(vowel(330, 0.5, RATE), -4), vowel(130, 1, RATE));
  const Signal out = sing(voice_rig("Natural", "pitch=12"), in);
  assert_near(level_db(part(out, 0.6, 0.8)) - level_db(part(out, 1.3, 1.45)), 0, 1.6);
}

TEST(natural_has_the_level_again_soon_after_an_overload_that_stops_at_once) {
  const Signal overloads[] = {scale(sine(300, 0.2, RATE), 16), at_level(vowel(200, 0.2, RATE), 24)};
  FOR_EACH (overload, overloads) {
    const Signal in = join(join(*overload, silence(0.001, RATE)), vowel(130, 1.2, RATE));
    for (int timing = 0; timing < 2; ++timing) {
      const Signal out = sing(voice_rig("Natural", text_of("pitch=4 timing=%d", timing)), in);
      assert_near(level_db(part(out, 0.45, 0.65)) - level_db(part(out, 1.2, 1.35)), 0, 1.5);
    }
  }
}

TEST(a_whisper_has_no_rumble_and_is_no_less_steady_than_noise) {
  const Signal out = part(sing(voice_rig("MLSA", "breath=100"), vowel(220, 3, RATE)), 0.3, 2.9);
  assert_below(band_db(spectrum_of(out, 8192), 0, 100) - level_db(out), -22);
  double squares = 0;
  for (int i = 0; i < 100; ++i) {
    squares += pow(level_db(part(out, 0.025 * i, 0.025 * (i + 1))) - level_db(out), 2);
  }
  assert_below(sqrt(squares / 100), 0.75);
}

TEST(two_harmonies_on_one_note_are_sung_once) {
  const Signal in = singing(220, 0.5, RATE);
  assert_same_samples(sing(voice_rig("Natural", "harmony_1=4 harmony_2=4"), in),
                      sing(voice_rig("Natural", "harmony_1=4"), in));
}
