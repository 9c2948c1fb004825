// SPDX-License-Identifier: GPL-2.0-or-later
// The Vocoder leaves the carrier's notes clean.

#include "tests/support/check.h"
#include "tests/support/estoi.h"
#include "tests/support/rig.h"

static double dirt_db(Signal carrier, double hz, Signal voice, const char* settings) {
  return off_harmonics_db(part(vocode(carrier, voice, settings), 0.25, 100), (double[]){hz, 0});
}

TEST(a_steady_vowel_at_any_pitch_leaves_a_steady_saw_steady) {
  const double pitches[] = {70, 85, 100, 125, 160, 205, 330, 440, 660};
  const Signal carrier = saw(220, 1, RATE);
  FOR_EACH (hz, pitches) {
    in_case("%g Hz", *hz);
    assert_below(dirt_db(carrier, 220, vowel(*hz, 1, RATE), ""), -55);
  }
}

TEST(a_vowel_is_as_clean_at_other_rates) {
  const int rates[] = {16000, 44100, 96000};
  FOR_EACH (rate, rates) {
    in_case("%d Hz", *rate);
    const Signal out = vocode(saw(220, 1, *rate), vowel(100, 1, *rate), "");
    assert_below(off_harmonics_db(part(resample(out, RATE), 0.25, 1), (double[]){220, 0}), -50);
  }
}

TEST(singing_and_speech_leave_a_saw_clean) {
  const Signal carrier = saw(220, 8, RATE);
  for (int hz = 110; hz <= 440; hz *= 2) {
    in_case("%d Hz", hz);
    assert_below(dirt_db(carrier, 220, singing(hz, 2, RATE), ""), -48);
  }
  in_case("speech, without the noise that its consonants should have");
  const Signal words = join(speech(0, RATE), speech(1, RATE));
  assert_below(dirt_db(carrier, 220, words, "unvoiced=0"), -17);
}

TEST(a_dull_carrier_does_not_turn_to_hiss_on_vowels) {
  const Signal carriers[] = {pad(146.83, 2, RATE), at_level(sine(146.83, 2, RATE), -18)};
  FOR_EACH (carrier, carriers) {
    assert_below(dirt_db(*carrier, 146.83, singing(220, 2, RATE), "unvoiced=100"), -36);
  }
}

TEST(whitening_and_the_limiters_do_not_modulate_a_bass_note_or_a_chord) {
  const double notes[][4] = {{98}, {220, 277.18, 329.63}};
  const double bounds_db[] = {-55, -35};
  for (size_t i = 0; i < MLSA_COUNT(notes); ++i) {
    Signal carrier = silence(1.5, RATE);
    for (const double* hz = notes[i]; *hz > 0; ++hz) carrier = add(carrier, saw(*hz, 1.5, RATE));
    const Signal out = vocode(at_level(carrier, -18), vowel(160, 1.5, RATE), "");
    assert_below(off_harmonics_db(part(out, 0.5, 1.5), notes[i]), bounds_db[i]);
  }
}

TEST(an_offset_or_rumble_on_the_microphone_leaves_the_gate_shut) {
  const Signal offset = silence(2, RATE);
  for (int i = 0; i < offset.count; ++i) offset.x[i] = 0.03F;
  const Signal faults[] = {offset, scale(sine(15, 2, RATE), 0.014)};
  FOR_EACH (fault, faults) {
    assert_below(level_db(part(vocode(saw(110, 2, RATE), *fault, ""), 0.5, 2)), -70);
  }
}

TEST(inputs_just_under_full_scale_come_out_clean) {
  assert_below(dirt_db(at_peak(saw(220, 1, RATE), -1), 220, at_peak(vowel(160, 1, RATE), -1), ""),
               -50);
}

TEST(notes_above_the_first_formant_get_breath_below_them) {
  const Signal voice = speech(1, RATE);
  const Signal high = saw(1568, 4, RATE);
  assert_above(estoi(voice, vocode(high, voice, "")).score,
               estoi(voice, vocode(high, voice, "unvoiced=0")).score + 0.1);
}
