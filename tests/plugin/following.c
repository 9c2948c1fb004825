// SPDX-License-Identifier: GPL-2.0-or-later
// Whatever sings along follows the singer, and not an "s", a creak or the band.

#include "tests/support/check.h"
#include "tests/support/pitch_trials.h"
#include "tests/support/recordings.h"
#include "tests/support/singer.h"

#define BARE_SYNTH \
  "source=Input carrier=Synth notes=Voice depth=0 whiten=0 follow=0 unvoiced=0 detune=0"

TEST(real_voices_have_few_errors_of_pitch_or_voicing_in_any_place) {
  const PitchErrors most[2][PLACES] = {
      {{0.1, 7.5}, {0.1, 4}, {0.1, 10}, {0.15, 16}, {0.15, 12.2}, {0.15, 34}},
      {{0.1, 1.3}, {1, 13}, {0.1, 3.5}, {0.15, 7}, {0.5, 1.5}, {3, 14}}};
  for (int sung = 0; sung < 2; ++sung) {
    const Signal voice = trial_voices(sung);
    const Signal truth = agreed_keys(praat_keys_of(voice), keys_of(voice));
    for (Place place = 0; place < PLACES; ++place) {
      const PitchErrors errors = pitch_errors(our_keys(heard_in(place, voice)), truth);
      in_case("%s, %s", sung ? "singing" : "speech", PLACE_NAMES[place]);
      assert_below(errors.gross, most[sung][place].gross);
      assert_below(errors.voicing, most[sung][place].voicing);
    }
  }
}

// A formant that is struck at random, a whispered one, and an "s".
static Signal unpitched_sound(int kind) {
  const Signal creak = silence(0.3, RATE);
  uint64_t seed = 1;
  for (int at = 0; at < creak.count; at += (int)(RATE * (0.022 + 0.008 * random_next(&seed)))) {
    creak.x[at] = 1;
  }
  const Signal source = kind == 0 ? creak : noise(1, 0.3, RATE);
  return at_level(resonate(source, kind == 2 ? 1300 : 750, kind == 2 ? 200 : 120), -28);
}

TEST(the_synth_keeps_a_basss_last_note_through_a_creak_a_breath_and_a_consonant) {
  for (int kind = 0; kind < 3; ++kind) {
    const Signal in = join(vowel(85, 0.7, RATE), unpitched_sound(kind));
    const Signal keys = keys_of(vocode(in, in, BARE_SYNTH));
    in_case("%d", kind);
    for (int i = 100; i < keys.count; ++i) {
      assert_below(fmaxf(keys.x[i], 0), mlsa_hz_to_key(85) + 12);
    }
  }
}

// The times at which a saw jumps.
static Signal edges_of(Signal saw_wave) {
  Signal edges = {scratch((size_t)saw_wave.count * sizeof(float)), 0, RATE};
  const float* x = saw_wave.x;
  for (int i = 1; i < saw_wave.count; ++i) {
    if (x[i - 1] > 0 && x[i] <= 0) edges.x[edges.count++] = (float)i + x[i] / (x[i - 1] - x[i]);
  }
  return edges;
}

static Signal followed(double from_seconds, double to_seconds, const char* timing) {
  const Signal hz = silence(0.8, RATE);
  for (int i = 0; i < hz.count; ++i) {
    const double done = ((double)i / RATE - from_seconds) / (to_seconds - from_seconds);
    hz.x[i] = (float)(300 * pow(1.5, fmin(fmax(done, 0), 1)));
  }
  in_case("%s", timing);
  return sing(rig("vocoder", RATE, text_of(BARE_SYNTH " timing=%s", timing)),
              resonate(harmonics(&hz, 1), 800, 200));
}

TEST(the_synths_pitch_never_steps_back_in_a_glide_with_either_timing) {
  const char* const timings[] = {"Live", "Aligned"};
  FOR_EACH (timing, timings) {
    const Signal edges = edges_of(part(followed(0.3, 0.6, *timing), 0.35, 0.58));
    assert_above(edges.count, 70);
    for (int i = 2; i < edges.count; ++i) {
      assert_below(edges.x[i] - 2 * edges.x[i - 1] + edges.x[i - 2], 0.3);
    }
  }
}

TEST(with_aligned_timing_a_change_of_pitch_lands_with_the_voices) {
  const Signal edges = edges_of(part(followed(0.4, 0.401, "Aligned"), 0.3, 0.6));
  int i = 1;
  while (edges.x[i] - edges.x[i - 1] > RATE / 370.0) ++i;
  assert_near(0.3 + edges.x[i - 1] / RATE, 0.4, 0.01);
}

// The share of the sung frames that come out 3 semitones up.
static double share_on_pitch(Signal voice, Signal heard, const char* settings) {
  const Signal wanted = keys_of(voice);
  const Signal keys =
      keys_of(sing(voice_rig("MLSA", text_of("breath=-100 pitch=3 %s", settings)), heard));
  int sung = 0;
  int right = 0;
  for (int i = 0; i < wanted.count; ++i) {
    sung += !isnan(wanted.x[i]);
    right += fabsf(keys.x[i] - wanted.x[i] - 3) < 0.5F;
  }
  return (double)right / sung;
}

TEST(a_range_keeps_a_loud_band_out_of_the_pitch_even_if_its_ends_cross) {
  const Signal voice = part(recording("singFemale.aif"), 0, 3);
  const Signal heard = add(voice, at_level(band(3), -29));
  assert_below(share_on_pitch(voice, heard, ""), 0.8);
  assert_above(share_on_pitch(voice, heard, "lowest=62 highest=72"), 0.88);
  assert_same_samples(sing(voice_rig("MLSA", "lowest=72 highest=62"), heard),
                      sing(voice_rig("MLSA", "lowest=62 highest=72"), heard));
}

TEST(the_whistle_register_is_followed_once_the_range_allows_it) {
  const char* const engines[] = {"MLSA", "Subband", "Tract", "Natural"};
  for (int key = 93; key <= 99; key += 3) {
    const double hz = mlsa_key_to_hz((float)key);
    const Signal in = add(scale(sine(hz, 0.8, RATE), 0.1), scale(sine(2 * hz, 0.8, RATE), 0.02));
    FOR_EACH (engine, engines) {
      const Signal spectrum = steady_spectrum(*engine, "pitch=-3 highest=100", in);
      assert_near(cents_between(peak_hz(spectrum, 100, 1.2 * hz), hz), -300, 15);
    }
    const Signal synth = part(vocode(in, in, BARE_SYNTH " highest=100"), 0.3, 0.8);
    assert_near(cents_between(peak_hz(spectrum_of(synth, 16384), 100, 4000), hz), 0, 20);
  }
}

TEST(under_the_gate_a_sound_is_not_tuned_and_gets_no_harmony) {
  const Signal in = join(at_level(vowel(226, 0.6, RATE), -45), vowel(226, 0.6, RATE));
  const Signal tuned = sing(voice_rig("Natural", "gate=-38 scale=Major"), in);
  assert_below(difference_db(part(tuned, 0.1, 0.5), part(in, 0.1, 0.5)), -40);
  assert_near(peak_hz(spectrum_of(part(tuned, 0.8, 1.2), 16384), 200, 260), 220, 1);
  const char* const engines[] = {"MLSA", "Natural"};
  FOR_EACH (engine, engines) {
    const Signal third = sing(voice_rig(*engine, "gate=-38 scale=Major lead=0 harmony_1=2"), in);
    assert_below(peak(part(third, 0.25, 0.5)), 1e-9);
    assert_near(level_db(part(third, 0.64, 0.7)), level_db(part(third, 1, 1.2)), 2);
  }
}

TEST(a_voice_that_wavers_around_the_gate_keeps_its_harmony) {
  const Signal in =
      join(at_level(vowel(220, 0.3, RATE), -36), at_level(vowel(220, 0.5, RATE), -40));
  const Signal third = sing(voice_rig("MLSA", "gate=-38 lead=0 harmony_1=4 harmony_level=100"), in);
  assert_near(level_db(part(third, 0.5, 0.8)), -40, 2);
}

// Its first period is short, as after a consonant.
TEST(natural_has_the_first_30_ms_of_a_note_on_pitch_with_live_timing) {
  const Signal pulses = silence(0.4, RATE);
  enum { PERIOD = 330, START = RATE / 5 };
  for (int at = START; at < pulses.count; at += at == START ? PERIOD * 5 / 6 : PERIOD) {
    pulses.x[at] = 1;
  }
  const Signal in = at_level(resonate(pulses, 500, 400), -26);
  const Signal out = part(sing(voice_rig("Natural", "timing=Live pitch=4"), in), 0.208, 0.238);
  const double wanted = 4 * exp2(4 / 12.0) * RATE / PERIOD;
  assert_near(
      cents_between(peak_hz(spectrum_of(out, out.count), wanted / 1.12, wanted * 1.12), wanted), 0,
      40);
}

TEST(natural_keeps_a_falsettos_level_an_octave_up) {
  const Signal falsetto = add(scale(sine(392, 0.3, RATE), 0.1), scale(sine(784, 0.3, RATE), 0.006));
  const Signal out = sing(voice_rig("Natural", "pitch=12"), falsetto);
  assert_near(level_db(part(out, 0.15, 0.25)), level_db(falsetto), 1.5);
}
