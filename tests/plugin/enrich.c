// SPDX-License-Identifier: GPL-2.0-or-later
// `enrich` gives a dull carrier harmonics of its own.

#include "tests/support/check.h"
#include "tests/support/estoi.h"
#include "tests/support/instruments.h"
#include "tests/support/rig.h"

static Signal enriched(Signal carrier) {
  return part(vocode(carrier, carrier, "source=Off enrich=100"), 0.4, 100);
}

TEST(a_pad_and_a_sine_speak_as_clearly_as_a_saw_and_stay_clean) {
  const Signal voice = speech(1, RATE);
  const Signal carriers[] = {pad(146.83, 4, RATE), at_level(sine(146.83, 4, RATE), -18)};
  FOR_EACH (carrier, carriers) {
    assert_above(estoi(voice, vocode(*carrier, voice, "enrich=100")).score,
                 estoi(voice, vocode(saw(146.83, 4, RATE), voice, "")).score - 0.01);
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

TEST(soft_chords_get_harmonics_of_their_notes_and_nothing_else) {
  const int chords[][5] = {{60, 64, 67}, {48, 55, 64}, {57, 60, 64, 67}};
  const char* const settings[] = {"enrich=20", "enrich=100 sub=100", "enrich=100 timing=Aligned"};
  FOR_EACH (keys, chords) {
    FOR_EACH (setting, settings) {
      in_case("on key %d, %s", **keys, *setting);
      const Signal out = vocode(soft_chord(*keys, 2.5), vowel(160, 2.5, RATE), *setting);
      assert_below(inharmonic_db(part(out, 1, 2.5), *keys, 0.001), -35);
    }
  }
  const int close[] = {48, 52, 55, 0};
  const Signal out = vocode(soft_chord(close, 2.5), vowel(160, 2.5, RATE), "enrich=100");
  assert_below(inharmonic_db(part(out, 1, 2.5), close, 0.001), -26);
}

static double treble_db(Signal signal) {
  return band_db(spectrum_of(signal, 1024), 3000, 8000) - level_db(signal);
}

TEST(sampled_instruments_get_treble_on_their_notes) {
  const struct {
    const char* directives;
    const char* notes;
    int keys[7];
    double max_db;
  } cases[] = {
      {"program 4", "[CEG]8", {60, 64, 67}, -30},
      {"program 24; chordattack 15", "[A,,E,A,^CE]8", {45, 52, 57, 61, 64}, -20},
      {"program 16", "[F,A,CF]8", {41, 45, 48}, -20},  // its lowest drawbar is an octave down
      {"program 33", "A,,,8", {33}, -18},
  };
  FOR_EACH (c, cases) {
    const Signal dry = scale(sampled(c->directives, c->notes, 1.6), 0.25);
    in_case("%s", c->directives);
    const Signal out = enriched(dry);
    assert_above(treble_db(out), -18);
    assert_near(level_db(out), level_db(part(dry, 0.4, 2)), 2.5);
    assert_below(inharmonic_db(out, c->keys, 0.005), c->max_db);
  }
}

TEST(an_electric_piano_and_a_lead_speak_more_clearly) {
  const Signal voice = part(speech(0, RATE), 0, 7);
  const Signal carriers[] = {electric_piano_chords(), high_lead()};
  FOR_EACH (carrier, carriers) {
    assert_above(estoi(voice, vocode(*carrier, voice, "enrich=100 sub=100")).score,
                 estoi(voice, vocode(*carrier, voice, "")).score + 0.04);
  }
}

// The phase of a harmonic over some milliseconds.
static double complex phasor_at(Signal signal, double hz, double from_seconds, double seconds) {
  return transform_at(part(signal, from_seconds, from_seconds + seconds), hz);
}

TEST(the_harmonics_are_locked_to_the_note_and_do_not_beat_with_its_own) {
  const double hz = 200;
  const Signal in = scale(add(saw(hz, 6, RATE), scale(noise(1, 6, RATE), 0.1)), 0.25);
  const Signal out = enriched(in);
  for (int k = 1; k <= 4; ++k) {
    for (int step = 1; step < 10; ++step) {
      in_case("harmonic %d, step %d", k, step);
      const double complex ratio =
          phasor_at(out, k * hz, 0.5 * step, 0.2) / phasor_at(in, k * hz, 0.4 + 0.5 * step, 0.2);
      assert_between(to_db(cabs(ratio)), -2, 3);
      assert_near(fabs(carg(ratio)), 0.85, 0.3);  // the pulses are in quadrature with a saw
    }
  }
}

TEST(a_new_note_takes_over_within_60_ms_and_a_lifted_chord_stops_within_25) {
  const Signal change = join(soft_chord((int[]){69, 0}, 1), soft_chord((int[]){66, 0}, 0.5));
  const Signal after = part(enriched(change), 0.66, 0.76);
  assert_below(to_db(cabs(transform_at(after, 4 * 440)) / cabs(transform_at(after, 4 * 369.99))),
               -25);
  const Signal lifted = enriched(join(soft_chord((int[]){60, 64, 67, 0}, 1), silence(0.3, RATE)));
  assert_below(level_db(part(lifted, 0.625, 0.9)), -100);
}

TEST(a_note_that_leaves_a_chord_is_gone_within_60_ms) {
  const Signal high = soft_chord((int[]){75, 0}, 1);
  const Signal out = enriched(add(soft_chord((int[]){57, 0}, 1.5), join(high, silence(0.5, RATE))));
  const double hz = 5 * mlsa_key_to_hz(75);
  const Signal added = add(out, scale(enriched(soft_chord((int[]){57, 0}, 1.5)), -1));
  assert_below(to_db(cabs(phasor_at(added, hz, 0.66, 0.1)) / cabs(phasor_at(added, hz, 0.3, 0.1))),
               -20);
}

TEST(harmonics_follow_a_vibrato_and_a_bend) {
  const Signal hz = silence(2, RATE);
  for (int i = 0; i < hz.count; ++i) {
    const double t = (double)i / RATE;
    hz.x[i] = mlsa_key_to_hz((float)(70 + t + 0.4 * sin(2 * MLSA_PI * 5.5 * t)));
  }
  const Signal out = vocode(soft_note(hz), hz, "source=Off enrich=100");
  const double lag_seconds = 0.018;
  double squares = 0;
  enum { STEPS = 50 };
  for (int step = 0; step < STEPS; ++step) {
    const double at = 0.6 + 0.025 * step;
    const double meant = 8 * hz.x[(int)((at - lag_seconds) * RATE)];
    const Signal spectrum = spectrum_of(part(out, at - 0.011, at + 0.011), 1024);
    squares += pow(cents_between(peak_hz(spectrum, meant - 200, meant + 200), meant), 2);
  }
  assert_below(sqrt(squares / STEPS), 12);
}

TEST(noise_and_drums_get_no_tone) {
  const Signal white = noise(1, 4, RATE);
  const Signal carriers[] = {
      white,
      resonate(white, 100, 200),
      sampled("channel 10", "[C,,^F,,] ^F,, [D,,^F,,] ^F,, C,, C,, D,, ^A,, C,,2 D,,2 C,,2 D,,2",
              4),
      sampled("channel 10", "D, C, B,, A,, G,, F,,3 D, C, B,, A,, G,, F,,3", 4),
      sampled("channel 10", "^C,4 ^D,4 A,4 ^D,4", 4),
  };
  FOR_EACH (carrier, carriers) {
    in_case("carrier %d", (int)(carrier - carriers));
    const Signal quiet = scale(*carrier, 0.25);
    assert_below(difference_db(vocode(quiet, quiet, "source=Off enrich=100 sub=100"), quiet), -60);
  }
}

TEST(short_notes_chorused_ones_and_those_after_a_long_release_are_not_taken_for_drums) {
  const Signal carriers[] = {
      looped(sampled("program 4", "[CEG]/z/ [CFA]/z/", 0.5), 2),
      looped(sampled("program 73", "c3/8z/8 d3/8z/8 e3/8z/8 g3/8z/8", 0.5), 2),
      sampled("program 52", "[F,A,CF]8", 2),
      sampled("program 48", "[CEG]2 z5 [CEG]2", 2),
  };
  FOR_EACH (carrier, carriers) {
    in_case("carrier %d", (int)(carrier - carriers));
    const Signal quiet = scale(*carrier, 0.25);
    assert_above(difference_db(part(enriched(quiet), 1.35, 1.6), part(quiet, 1.75, 2)), -10);
  }
}

TEST(each_note_keeps_its_place_between_the_channels) {
  const Signal low = scale(soft_chord((int[]){57, 0}, 1), 0.25);
  const Signal high = scale(soft_chord((int[]){65, 0}, 1), 0.25);
  const Pair in = {add(low, scale(high, 0.5)), add(scale(low, 0.25), scale(high, -1))};
  const Pair out = rig_play_pair(rig("vocoder-stereo", RATE, "source=Off enrich=100"), in);
  const double hz[] = {5 * 220, 5 * 349.23};
  const double right_over_left[] = {0.25, -2};
  for (int n = 0; n < 2; ++n) {
    const double complex ratio =
        phasor_at(out.right, hz[n], 0.6, 0.4) / phasor_at(out.left, hz[n], 0.6, 0.4);
    assert_below(cabs(ratio / right_over_left[n] - 1), 0.15);
  }
}
