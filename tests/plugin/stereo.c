// SPDX-License-Identifier: GPL-2.0-or-later
// MLSA Voice Stereo keeps the image, and spreads the harmonies.

#include "tests/support/check.h"
#include "tests/support/singer.h"

static const char* const ENGINES[] = {"Natural", "MLSA", "Subband", "Tract", "Natural timing=Live"};

// Without the latency and the start.
static Pair sing_pair(const char* engine, const char* settings, Signal left, Signal right) {
  in_case("%s, %s", engine, settings);
  MlsaHost* host = rig("voice-stereo", RATE, text_of("engine=%s %s", engine, settings));
  for (int key = 55; key <= 63; key += 4) mlsa_host_send_midi(host, 0, 0x90, key, 100);
  const Pair out = rig_play_pair(host, (Pair){left, right});
  const int first = RATE * 3 / 10 + (int)rig_get(host, "latency");
  return (Pair){{out.left.x + first, RATE * 6 / 10, RATE},
                {out.right.x + first, RATE * 6 / 10, RATE}};
}

static double tone_db(Signal signal, double key) {
  const double hz = mlsa_key_to_hz((float)key);
  return band_db(spectrum_of(signal, 16384), hz - 5, hz + 5);
}

TEST(it_starts_on_natural_which_returns_a_stereo_recording_as_it_is) {
  assert_near(rig_get(rig("voice-stereo", RATE, ""), "engine"), MLSA_ENGINE_NATURAL, 0);
  const Signal left = part(recording("mary.wav"), 1, 2);
  const Signal right = add(scale(delay(left, 20), 0.5), scale(noise(1, 1, RATE), 0.02));
  const Pair out = sing_pair("Natural", "", left, right);
  assert_below(difference_db(out.left, part(left, 0.3, 0.9)), -80);
  assert_below(difference_db(out.right, part(right, 0.3, 0.9)), -80);
}

TEST(a_voice_stays_where_it_was_and_loses_nothing_in_mono) {
  const Signal voice = singing(220, 1, RATE);
  const double sides[] = {1, 0.4};
  FOR_EACH (engine, ENGINES) {
    FOR_EACH (side, sides) {
      const Pair out = sing_pair(*engine, "pitch=3", add(voice, scale(noise(1, 1, RATE), 0.003)),
                                 add(scale(voice, *side), scale(noise(2, 1, RATE), 0.003)));
      assert_near(level_db(out.left), level_db(voice), 2);
      assert_below(difference_db(out.right, scale(out.left, *side)), -25);
    }
  }
}

TEST(natural_keeps_the_balance_of_spaced_microphones) {
  const Signal left = part(recording("singFemale.aif"), 2, 3);
  const Pair out = sing_pair("Natural", "pitch=3", left, scale(delay(left, 20), 0.5));
  assert_near(level_db(out.left) - level_db(out.right), 6, 0.5);
}

TEST(a_voice_with_one_side_inverted_is_still_heard) {
  const Signal voice = vowel(220, 1, RATE);
  assert_near(level_db(sing_pair("MLSA", "", voice, scale(voice, -1)).right), level_db(voice), 2);
}

TEST(width_sends_the_harmonies_to_the_sides_wherever_the_lead_is) {
  const Signal voice = vowel(mlsa_key_to_hz(57), 1, RATE);
  FOR_EACH (engine, ENGINES) {
    for (int side = 0; side <= 1; ++side) {
      const Pair out =
          sing_pair(*engine, "harmony_1=3 harmony_2=-4 width=100", voice, scale(voice, side));
      assert_above(tone_db(out.left, 60) - tone_db(out.right, 60), 25);
      assert_above(tone_db(out.right, 53) - tone_db(out.left, 53), 25);
      assert_between(tone_db(out.left, 57) - tone_db(out.right, 57), side ? -1 : 25,
                     side ? 1 : INFINITY);
    }
    const Pair narrow = sing_pair(*engine, "harmony_1=3 harmony_2=-4 width=0", voice, voice);
    assert_below(difference_db(narrow.left, narrow.right), -100);
  }
}

TEST(a_midi_chord_spreads_from_its_lowest_note_on_the_left) {
  const Signal voice = vowel(200, 1, RATE);
  FOR_EACH (engine, ENGINES) {
    const Pair out = sing_pair(*engine, "melody=MIDI", voice, voice);
    assert_near(tone_db(out.left, 55) - tone_db(out.right, 55), 6, 1);
    assert_near(tone_db(out.left, 59) - tone_db(out.right, 59), 0, 1);
    assert_near(tone_db(out.left, 63) - tone_db(out.right, 63), -6, 1);
  }
}

TEST(the_image_is_right_again_soon_after_an_overload_on_one_side) {
  const Signal voice = vowel(220, 2, RATE);
  const Signal left = join(at_level(part(voice, 0, 0.3), 24), part(voice, 0.3, 2));
  const Pair out = rig_play_pair(rig("voice-stereo", RATE, "engine=MLSA"), (Pair){left, voice});
  assert_near(level_db(part(out.left, 1.6, 2)) - level_db(part(out.right, 1.6, 2)), 0, 2);
}
