// SPDX-License-Identifier: GPL-2.0-or-later
// The Vocoder at the ends of its range of levels, and when they change.

#include "tests/support/check.h"
#include "tests/support/instruments.h"
#include "tests/support/rig.h"

TEST(the_gate_opens_gradually) {
  const Signal carrier = saw(110, 0.5, RATE);
  const Signal voice = at_level(vowel(160, 0.5, RATE), -48);
  assert_between(level_db(part(vocode(carrier, voice, "gate=-50"), 0.2, 0.5)) -
                     level_db(part(vocode(carrier, voice, ""), 0.2, 0.5)),
                 -14, -8);
}

TEST(an_overloaded_voice_is_released_as_soon_as_a_loud_one) {
  const Signal carrier = saw(110, 1.2, RATE);
  const Signal voice = join(at_level(vowel(160, 0.3, RATE), 20), silence(0.9, RATE));
  assert_below(level_db(part(vocode(carrier, voice, "release=100"), 0.8, 0.9)), -35);
}

TEST(a_bright_sound_with_a_pitch_is_no_consonant) {
  const Signal buzz = at_level(resonate(saw(160, 1, RATE), 5000, 300), -23);
  const Signal out = vocode(saw(220, 1, RATE), buzz, "unvoiced=100");
  assert_below(off_harmonics_db(part(out, 0.3, 1), (double[]){220, 0}), -42);
}

TEST(half_a_consonant_adds_only_as_much_noise_as_a_dull_carriers_treble_can_bear) {
  const Signal hiss = at_level(resonate(noise(1, 1, RATE), 6000, 2000), -25);
  const Signal voice = add(vowel(0, 1, RATE), hiss);
  const Signal out = vocode(pad(220, 1, RATE), voice, "");
  assert_below(off_harmonics_db(part(out, 0.3, 1), (double[]){220, 0}), -6);
}

TEST(a_change_of_source_is_faded) {
  const Signal voice = vowel(160, 1, RATE);
  const Signal out = rig_play_changing(rig("vocoder", RATE, ""), at_level(sine(220, 1, RATE), -18),
                                       voice, 0.5, "source=Off");
  assert_below(click_db(part(out, 0.3, 1)), -80);
}

TEST(the_synth_does_not_glide_from_one_phrase_into_the_next) {
  const Signal voice = join(join(vowel(120, 0.5, RATE), silence(0.5, RATE)), vowel(240, 0.5, RATE));
  const Signal out = vocode(voice, voice, "carrier=Synth notes=Voice glide=500 detune=0");
  assert_near(peak_hz(spectrum_of(part(out, 1.05, 1.25), 8192), 100, 300), 240, 5);
}

TEST(a_voice_that_is_cut_off_at_20_khz_keeps_its_colour_below) {
  const Signal voice = resample(resample(noise(1, 2, RATE), 40000), RATE);
  const Signal spectrum = spectrum_of(part(vocode(noise(2, 2, RATE), voice, ""), 0.2, 2), 4096);
  double lowest = INFINITY;
  double highest = -INFINITY;
  for (int hz = 6000; hz < 16000; hz += 1000) {
    lowest = fmin(lowest, band_db(spectrum, hz, hz + 1000));
    highest = fmax(highest, band_db(spectrum, hz, hz + 1000));
  }
  assert_below(highest - lowest, 0.85);
}

TEST(the_synth_is_on_pitch_as_soon_as_a_swelling_voice_opens_the_gate) {
  const Signal voice = join(at_level(vowel(240, 0.5, RATE), -46), vowel(240, 0.5, RATE));
  MlsaHost* host = rig("vocoder", RATE, "carrier=Synth notes=Voice gate=-40 detune=0");
  const Signal out = rig_play(host, voice, voice);
  assert_below(off_harmonics_db(part(out, 0.5, 0.6), (double[]){240, 0}), -31);
}
