// SPDX-License-Identifier: GPL-2.0-or-later
// `sub` doubles high notes one or two octaves down.

#include "tests/support/check.h"
#include "tests/support/instruments.h"
#include "tests/support/rig.h"

static Signal doubled(Signal carrier) {
  return vocode(carrier, carrier, "source=Off sub=100");
}

// How many octaves under a key the lowest tone is, for 0.15 s from a time.
static int octaves_down(Signal out, int key, double from_seconds) {
  const Signal heard = part(out, from_seconds, from_seconds + 0.18);
  const Signal spectrum = spectrum_of(heard, 8192);
  int octaves = 2;
  for (; octaves > 0; --octaves) {
    const double hz = mlsa_key_to_hz((float)(key - 12 * octaves));
    if (band_db(spectrum, hz - 8, hz + 8) > level_db(heard) - 25) break;
  }
  return octaves;
}

TEST(notes_go_down_as_far_as_they_are_too_high_in_the_input_and_the_synth) {
  const int keys_and_octaves[][2] = {{45, 0}, {52, 0}, {57, 1}, {64, 1}, {67, 2}, {84, 2}};
  FOR_EACH (c, keys_and_octaves) {
    const int key = (*c)[0];
    in_case("key %d", key);
    const Signal note = soft_chord((int[]){key, 0}, 1);
    const Signal outs[] = {
        doubled(note),
        vocode(note, note,
               text_of("source=Off sub=100 carrier=Synth notes=Drone detune=0 root=%d", key))};
    FOR_EACH (out, outs) {
      assert_int_equal(octaves_down(*out, key, 0.6), (*c)[1]);
      assert_near(level_db(part(*out, 0.5, 1)), -18, 1);
    }
  }
}

TEST(a_chord_whose_partials_are_close_enough_is_left_alone_and_a_high_one_is_doubled) {
  const Signal middle = soft_chord((int[]){60, 64, 67, 0}, 1);
  assert_below(difference_db(part(doubled(middle), 0.4, 1), part(middle, 0.4, 1)), -80);
  const Signal high = doubled(soft_chord((int[]){72, 76, 79, 0}, 2.5));
  assert_int_equal(octaves_down(high, 72, 0.6), 1);
  assert_below(inharmonic_db(part(high, 1, 2.5), (int[]){60, 64, 67, 0}, 0.001), -35);
}

// Each key for 0.4 s; 0 is a rest of a second. Returns a digit for each note's octaves.
static const char* octaves_of_tune(const int* keys, int count) {
  Signal tune = silence(0, RATE);
  for (int i = 0; i < count; ++i) {
    tune = join(tune, keys[i] ? soft_chord((int[]){keys[i], 0}, 0.4) : silence(1, RATE));
  }
  const Signal out = doubled(tune);
  const char* digits = "";
  double at = 0;
  for (int i = 0; i < count; ++i) {
    if (keys[i]) digits = text_of("%s%d", digits, octaves_down(out, keys[i], at + 0.21));
    at += keys[i] ? 0.4 : 1;
  }
  return digits;
}

TEST(a_tune_keeps_its_octave_by_steps_and_may_change_it_at_a_leap_or_a_rest) {
  assert_string_equal(octaves_of_tune((int[]){60, 62, 64, 65, 67, 69, 71, 72}, 8), "11111111");
  assert_string_equal(octaves_of_tune((int[]){69, 67, 65, 64, 62, 60}, 6), "222222");
  assert_string_equal(octaves_of_tune((int[]){60, 72, 60, 66, 60}, 5), "12111");
  assert_string_equal(octaves_of_tune((int[]){64, 66, 0, 67}, 4), "112");
}

TEST(a_tune_that_walks_down_is_not_doubled_under_a_low_bass) {
  assert_string_equal(octaves_of_tune((int[]){67, 64, 61, 58, 55}, 5), "22221");
}

TEST(a_lead_keeps_one_octave_through_its_tails_and_vibrato) {
  const int keys[] = {72, 71, 69, 67, 69, 72, 74, 76, 74};
  const Signal out = doubled(high_lead());
  for (size_t i = 0; i < MLSA_COUNT(keys); ++i) {
    in_case("note %zu", i);
    assert_int_equal(octaves_down(out, keys[i], 0.75 * (double)i + 0.3), 2);
  }
}
