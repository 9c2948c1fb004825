// SPDX-License-Identifier: GPL-2.0-or-later
// MLSA Voice adds nothing to a sung note.

#include "tests/support/check.h"
#include "tests/support/singer.h"

static const char* const ENGINES[] = {"MLSA",    "Subband",          "Tract",
                                      "Natural", "MLSA timing=Live", "Natural timing=Live"};

TEST(no_tone_but_its_harmonics_comes_near_a_held_note) {
  const double notes[][2] = {{110, 0}, {147, -5}, {220, 4}, {440, 0}, {698, 0}, {880, -3}};
  FOR_EACH (note, notes) {
    const Signal in = vowel((*note)[0], 1.3, RATE);
    FOR_EACH (engine, ENGINES) {
      const Signal spectrum = steady_spectrum(*engine, text_of("pitch=%g", (*note)[1]), in);
      assert_below(stray_tone_db(spectrum, (*note)[0] * exp2((*note)[1] / 12)), -45);
    }
  }
}

TEST(breath_above_a_high_voices_strong_harmonics_does_not_spread_down_to_them) {
  const Signal tone = add(scale(sine(420, 1.3, RATE), 0.1), scale(sine(840, 1.3, RATE), 0.01));
  const Signal breath =
      at_level(resonate(resonate(noise(1, 1.3, RATE), 1500, 300), 1500, 300), -55);
  FOR_EACH (engine, ENGINES) {
    const Signal spectrum = steady_spectrum(*engine, "", add(tone, breath));
    assert_below(band_db(spectrum, 0, 290) - band_db(spectrum, 0, RATE), -38);
    assert_below(band_db(spectrum, 550, 710) - band_db(spectrum, 0, RATE), -38);
  }
}

TEST(notes_from_60_to_1400_hz_keep_their_octave) {
  const double pitches[] = {60, 73.42, 1174.66, 1400};
  FOR_EACH (hz, pitches) {
    const double wanted = *hz * exp2(-5 / 12.0);
    FOR_EACH (engine, ENGINES) {
      const Signal spectrum = steady_spectrum(*engine, "pitch=-5", vowel(*hz, 1.3, RATE));
      assert_near(cents_between(peak_hz(spectrum, 2.6 * wanted, 3.4 * wanted), 3 * wanted), 0, 5);
      assert_below(band_db(spectrum, 1.45 * wanted, 1.55 * wanted),
                   band_db(spectrum, 0.9 * wanted, 1.1 * wanted) - 25);
    }
  }
}

TEST(an_offset_on_the_microphone_brings_no_hiss) {
  const Signal in = at_level(noise(1, 1.5, RATE), -80);
  const Signal shifted = scale(in, 1);
  for (int i = 0; i < in.count; ++i) shifted.x[i] += 0.03F;
  FOR_EACH (engine, ENGINES) {
    const Signal out = part(sing(voice_rig(*engine, "pitch=3"), shifted), 0.7, 1.4);
    assert_near(band_db(spectrum_of(out, 8192), 100, 20000), -81, 2);
  }
}
