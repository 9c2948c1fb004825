// `enrich` gives a dull carrier harmonics of its own.

#include "tests/support/check.h"
#include "tests/support/estoi.h"
#include "tests/support/rig.h"

static Signal enriched(Signal carrier) {
  return part(vocode(carrier, carrier, "source=Off enrich=100"), 0.4, 100);
}

TEST(a_pad_and_a_sine_speak_more_clearly_and_stay_clean) {
  const Signal voice = speech(1, RATE);
  const Signal carriers[] = {pad(146.83, 4, RATE), at_level(sine(146.83, 4, RATE), -18)};
  FOR_EACH (carrier, carriers) {
    assert_above(estoi(voice, vocode(*carrier, voice, "enrich=100")).score,
                 estoi(voice, vocode(*carrier, voice, "")).score + 0.05);
    const Signal sung = vocode(*carrier, singing(220, 2, RATE), "enrich=100");
    assert_below(off_harmonics_db(part(sung, 0.25, 2), (double[]){146.83, 0}), -30);
  }
}

TEST(no_harmonic_aliases) {
  const double pitches[] = {233.08, 932.33, 2093};
  for (int rate = 44100; rate <= 96000; rate += 51900) {
    FOR_EACH (hz, pitches) {
      in_case("%g Hz at %d", *hz, rate);
      const Signal out = resample(enriched(scale(sine(*hz, 1.5, rate), 0.1)), RATE);
      assert_below(off_harmonics_db(out, (double[]){*hz, 0}), -60);
    }
  }
}

TEST(a_sine_gets_odd_and_even_harmonics_and_keeps_its_loudness_at_any_level) {
  const Signal in = scale(sine(200, 1, RATE), 0.1);
  assert_near(level_db(enriched(in)), level_db(in), 1);
  const Signal spectrum = spectrum_of(enriched(in), 8192);
  for (int k = 3; k <= 20; ++k) {
    in_case("harmonic %d", k);
    assert_near(band_db(spectrum, 200 * k - 50, 200 * k + 50) - level_db(in), -to_db(k), 6);
  }
  assert_below(difference_db(scale(enriched(scale(in, 0.01)), 100), enriched(in)), -80);
}

TEST(silence_stays_silent) {
  assert_below(peak(enriched(silence(0.5, RATE))), 0);
}
