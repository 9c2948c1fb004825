// SPDX-License-Identifier: GPL-2.0-or-later
// Carriers with few partials keep their loudness and stay clean, at the defaults.

#include "tests/support/check.h"
#include "tests/support/instruments.h"
#include "tests/support/rig.h"

TEST(squares_high_saws_and_sampled_instruments_are_as_loud_as_a_low_saw) {
  const Signal voice = part(speech(0, RATE), 0, 4);
  const double usual_db = level_db(vocode(saw(110, 4, RATE), voice, ""));
  const Signal carriers[] = {square(220, 4),       square(293.66, 4), saw(392, 4, RATE),
                             saw(783.99, 4, RATE), high_lead(),       electric_piano_chords()};
  FOR_EACH (carrier, carriers) {
    in_case("carrier %d", (int)(carrier - carriers));
    assert_near(level_db(vocode(at_level(part(*carrier, 0, 4), -18), voice, "")), usual_db, 1.5);
  }
}

TEST(a_soprano_keeps_her_level_with_her_formants_an_octave_down) {
  for (int hz = 440; hz <= 660; hz += 220) {
    const Signal soprano = singing(hz, 2, RATE);
    const Signal out = vocode(soprano, soprano, "source=Input timing=Aligned alpha=-12st");
    assert_near(level_db(part(out, 0.5, 2)), level_db(soprano), 2);
  }
}

TEST(a_gain_in_the_frame_is_not_levelled_away) {
  const Signal voice = vowel(120, 2, RATE);
  const Signal carrier = square(293.66, 2);
  assert_near(level_db(part(vocode(carrier, voice, "c0=-1"), 1, 2)),
              level_db(part(vocode(carrier, voice, ""), 1, 2)) - 8.69, 0.5);
}

TEST(the_valleys_between_high_partials_are_not_filled_with_splatter) {
  const Signal voice = join(speech(0, RATE), speech(1, RATE));
  const double pitches[] = {293.66, 392};
  FOR_EACH (hz, pitches) {
    const Signal out = vocode(square(*hz, 11), voice, "unvoiced=0");
    assert_below(off_harmonics_db(part(out, 0.25, 100), (double[]){*hz, 0}), -12);
  }
}

TEST(a_high_saw_is_whitened_to_partials_of_one_height) {
  const Signal out =
      part(vocode(saw(523.25, 2, RATE), scale(noise(1, 2, RATE), 0.5), "unvoiced=0"), 0.5, 2);
  const Signal spectrum = spectrum_of(out, 4096);
  for (int k = 2; k <= 10; ++k) {
    in_case("harmonic %d", k);
    assert_near(band_db(spectrum, 523.25 * k - 60, 523.25 * k + 60), band_db(spectrum, 460, 590),
                8);
  }
}
