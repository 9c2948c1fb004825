// SPDX-License-Identifier: GPL-2.0-or-later
// The key and the A4 that the editor finds in a take.

#include "gui/model/key_finder.h"

#include "tests/support/check.h"
#include "tests/support/tunes.h"

enum { SECOND = MLSA_VIEWS_PER_SECOND };

// The number of views after which it stops by itself, or 0.
static int listen_to(MlsaKeyFinder* finder, Signal hz) {
  for (int i = 0; i < hz.count; ++i) {
    if (mlsa_key_finder_hear(finder, hz.x[i])) return i + 1;
  }
  return 0;
}

static MlsaKeyGuess guess_for(Signal hz, float semitones) {
  MlsaKeyFinder finder = {0};
  listen_to(&finder, hz);
  return mlsa_key_finder_guess(&finder, semitones);
}

static Signal slide(double from_key, double to_key, double seconds) {
  const Signal hz = silence(seconds, SECOND);
  for (int i = 0; i < hz.count; ++i) {
    hz.x[i] = mlsa_key_to_hz((float)(from_key + (to_key - from_key) * i / hz.count));
  }
  return hz;
}

static Signal held(double key, double seconds) {
  return slide(key, key, seconds);
}

static bool is_key(MlsaMusicalKey key, int tonic, bool minor) {
  return key.tonic == tonic % 12 && key.scale == (minor ? MLSA_SCALE_MINOR : MLSA_SCALE_MAJOR);
}

typedef struct {
  double takes, first, offered, renamed, cents_sum, cents_worst;
} Score;

// Near 50 cents, "C, sharp" and "C sharp, flat" are the same pitches. Such takes count as renamed.
static void score_take(Score* score, const Tune* tune, int tonic, int cents, double vibrato) {
  const Vocalist vocalist = {48 + tonic + cents / 100.0, vibrato, 0.35, (uint64_t)++score->takes};
  const MlsaKeyGuess guess = guess_for(sung_pitch(tune, vocalist), 0);
  in_case("%s on %d, %d cents off", tune->name, tonic, cents);
  assert_true(guess.found);
  const double error = 1200 * log2(guess.a4_hz / 440.0) - cents;
  const int shift = (int)lround(error / 100);
  const bool first = is_key(guess.keys[0], 12 + tonic - shift, tune->minor);
  score->first += first;
  score->offered += first || is_key(guess.keys[1], 12 + tonic - shift, tune->minor);
  score->renamed += shift != 0;
  score->cents_sum += fabs(error - 100 * shift);
  score->cents_worst = fmax(score->cents_worst, fabs(error - 100 * shift));
}

TEST(tunes_in_all_24_keys_are_found_with_vibrato_and_up_to_45_cents_out_of_tune) {
  const double vibratos[] = {0, 0.5, 1};
  FOR_EACH (vibrato, vibratos) {
    Score score = {0};
    FOR_EACH (tune, TUNES) {
      for (int tonic = 0; tonic < 12; ++tonic) {
        for (int cents = -45; cents <= 45; cents += 15) {
          score_take(&score, tune, tonic, cents, *vibrato);
        }
      }
    }
    print_message(
        "Vibrato %.1f, %.0f takes: %.0f first, %.0f offered, %.0f renamed. A4 is %.1f cents off, "
        "at worst %.1f\n",
        *vibrato, score.takes, score.first, score.offered, score.renamed,
        score.cents_sum / score.takes, score.cents_worst);
    in_case("vibrato %.1f", *vibrato);
    assert_above(score.first / score.takes, 0.95);
    assert_above(score.offered / score.takes, 0.99);
    assert_below(score.renamed / score.takes, 0.05);
    assert_below(score.cents_sum / score.takes, 4);
    assert_below(score.cents_worst, 15);
  }
}

TEST(the_second_key_of_a_tune_without_a_third_is_the_other_mode) {
  const Tune open = {"No third", false, "c---d-f-g---f-d-c---g---c---"};
  const MlsaKeyGuess guess = guess_for(sung_pitch(&open, (Vocalist){.tonic = 62}), 0);
  assert_true(is_key(guess.keys[0], 2, true));
  assert_true(is_key(guess.keys[1], 2, false));
}

TEST(a_slow_slide_has_no_notes) {
  assert_false(guess_for(join(slide(48, 72, 4), slide(72, 48, 4)), 0).found);
}

TEST(dips_of_the_pitch_at_consonants_change_neither_the_key_nor_a4) {
  const Signal hz = sung_pitch(&TUNES[3], (Vocalist){.tonic = 60});
  for (int i = 0; i < hz.count; i += 12) hz.x[i] *= mlsa_semitones_to_ratio(-4);
  const MlsaKeyGuess guess = guess_for(hz, 0);
  assert_true(is_key(guess.keys[0], 0, false));
  assert_near(guess.a4_hz, 440, 0);
}

TEST(a_transposition_moves_the_key_and_its_fraction_moves_a4) {
  const Signal hz = sung_pitch(&TUNES[0], (Vocalist){.tonic = 60});
  const MlsaKeyGuess guess = guess_for(hz, -3.3F);
  assert_true(is_key(guess.keys[0], 9, false));
  assert_near(guess.a4_hz, 432, 0);
}

static Signal notes_of(int count, double seconds) {
  static const int KEYS[] = {60, 64, 67, 62, 65};
  Signal hz = silence(0.1, SECOND);
  for (int i = 0; i < count; ++i) hz = join(hz, held(KEYS[i], seconds));
  return hz;
}

TEST(silence_three_notes_or_a_moment_of_a_tune_are_too_little) {
  assert_false(guess_for(silence(5, SECOND), 0).found);
  assert_false(guess_for(notes_of(1, 20), 0).found);
  assert_false(guess_for(notes_of(3, 5), 0).found);
  assert_false(guess_for(join(notes_of(3, 5), held(62, 0.5)), 0).found);
  assert_false(guess_for(notes_of(5, 0.5), 0).found);
  assert_true(guess_for(notes_of(4, 0.8), 0).found);
}

TEST(a_few_held_notes_among_the_glides_of_speech_are_too_little) {
  Signal hz = notes_of(4, 0.8);
  for (int i = 0; i < 40; ++i) hz = join(hz, slide(52, 47, 0.4));
  assert_false(guess_for(hz, 0).found);
}

TEST(it_waits_past_a_cough_and_rests_and_stops_after_the_take) {
  MlsaKeyFinder finder = {0};
  assert_int_equal(listen_to(&finder, join(held(50, 0.3), silence(20, SECOND))), 0);
  for (int i = 0; i < 3; ++i) {
    assert_int_equal(listen_to(&finder, join(silence(3, SECOND), held(60, 1))), 0);
  }
  assert_between(listen_to(&finder, silence(20, SECOND)), 3 * SECOND, 5 * SECOND);
}

TEST(it_stops_within_a_minute_of_a_take_that_goes_on) {
  MlsaKeyFinder finder = {0};
  assert_between(listen_to(&finder, notes_of(5, 20)), 20 * SECOND, 60 * SECOND);
}
