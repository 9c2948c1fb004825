// SPDX-License-Identifier: GPL-2.0-or-later
// The library's speech analysis and synthesis, through mlsa.h alone.

#include "lib/mlsa/mlsa.h"
#include "tests/support/check.h"
#include "tests/support/estoi.h"
#include "tests/support/reference.h"

enum { ORDER = 59, WIDTH = ORDER + 1, PERIOD = 240, BANDS = 5 };
static const float ALPHA = 0.554F;
static const char* const ENGINES[] = {"MLSA", "subband", "TRACT"};

typedef struct {
  float* frames;
  float* f0;
  float* bap;  ///< Or NULL.
  size_t count;
  int rate_hz;
  double period;
} Speech;

static Speech new_speech(size_t count, int rate_hz, double period) {
  return (Speech){scratch(count * sizeof(float[WIDTH])),
                  scratch(count * sizeof(float)),
                  scratch(count * sizeof(float[BANDS])),
                  count,
                  rate_hz,
                  period};
}

// A flat envelope at a level of 1, with no aperiodicity.
static Speech steady(float hz, size_t count) {
  Speech speech = new_speech(count, RATE, PERIOD);
  for (size_t n = 0; n < count; ++n) speech.f0[n] = hz;
  speech.bap = NULL;
  return speech;
}

static void free_analyzer(void* analyzer) {
  mlsa_analyzer_free(analyzer);
}

static void free_synthesizer(void* synthesizer) {
  mlsa_synthesizer_free(synthesizer);
}

static Speech analyse_in_blocks(Signal in, int period, float full_scale, int block) {
  MlsaAnalyzer* analyzer = NULL;
  assert_int_equal(mlsa_analyzer_new(&analyzer, in.rate_hz, ORDER, ALPHA, period, full_scale),
                   MLSA_OK);
  at_test_end(free_analyzer, analyzer);
  Speech s = new_speech(mlsa_analyzer_max_frames(analyzer, (size_t)in.count), in.rate_hz, period);
  s.count = 0;
  for (int at = 0; at < in.count + block; at += block) {
    float* frames = s.frames + s.count * WIDTH;
    float* bap = s.bap + s.count * mlsa_bap_bands(in.rate_hz);
    const size_t count = at < in.count ? (size_t)mlsa_min_int(block, in.count - at) : 0;
    const size_t room = mlsa_analyzer_max_frames(analyzer, count);
    size_t written = 0;
    assert_int_equal(
        count ? mlsa_analyzer_process(analyzer, in.x + at, count, frames, s.f0 + s.count, bap, room,
                                      &written)
              : mlsa_analyzer_finish(analyzer, frames, s.f0 + s.count, bap, room, &written),
        MLSA_OK);
    s.count += written;
  }
  assert_int_equal(s.count, (in.count + period - 1) / period);
  return s;
}

static Speech analyse(Signal in) {
  return analyse_in_blocks(in, PERIOD, 1, in.count);
}

static MlsaSynthesizer* new_synthesizer(Speech s, const char* engine) {
  MlsaSynthesizer* synthesizer = NULL;
  assert_int_equal(mlsa_synthesizer_new(&synthesizer, s.rate_hz, ORDER, ALPHA, s.period, engine,
                                        s.bap ? MLSA_MIXED_EXCITATION : 0),
                   MLSA_OK);
  at_test_end(free_synthesizer, synthesizer);
  return synthesizer;
}

static Signal run(MlsaSynthesizer* synthesizer, Speech s, size_t block) {
  Signal out = {scratch(mlsa_synthesizer_max_samples(synthesizer, s.count) * sizeof(float)), 0,
                s.rate_hz};
  size_t written = 0;
  for (size_t n = 0; n < s.count; n += block, out.count += (int)written) {
    const size_t count = s.count - n < block ? s.count - n : block;
    assert_int_equal(
        mlsa_synthesizer_process(synthesizer, s.frames + n * WIDTH, s.f0 + n,
                                 s.bap ? s.bap + n * mlsa_bap_bands(s.rate_hz) : NULL, count,
                                 out.x + out.count,
                                 mlsa_synthesizer_max_samples(synthesizer, count), &written),
        MLSA_OK);
  }
  assert_int_equal(mlsa_synthesizer_finish(synthesizer, out.x + out.count,
                                           mlsa_synthesizer_max_samples(synthesizer, 0), &written),
                   MLSA_OK);
  out.count += (int)written;
  return out;
}

static Signal synthesise(Speech s, const char* engine) {
  return run(new_synthesizer(s, engine), s, s.count);
}

static Signal edited(Speech s, const char* symbol, float value) {
  MlsaSynthesizer* synthesizer = new_synthesizer(s, "MLSA");
  assert_int_equal(mlsa_synthesizer_set(synthesizer, symbol, value), MLSA_OK);
  return run(synthesizer, s, s.count);
}

static Signal fine_spectrum(Signal signal) {
  return spectrum_of(part(signal, 0.1, 0.9), 16384);
}

static MlsaCepstrum frame_of(Speech s, size_t n) {
  MlsaCepstrum frame = {ALPHA, ORDER, {0}};
  memcpy(frame.c, s.frames + n * WIDTH, sizeof(float[WIDTH]));
  return frame;
}

static double envelope_db(Speech s, size_t n, double hz) {
  const MlsaCepstrum frame = frame_of(s, n);
  return to_db(cabs(exact_response(&frame, 2 * MLSA_PI * hz / s.rate_hz)));
}

TEST(pulses_and_noise_have_a_power_of_1_in_every_engine_at_every_rate) {
  const int rates[] = {8000, 22050, RATE};
  FOR_EACH (engine, ENGINES) {
    FOR_EACH (rate, rates) {
      for (int hz = 0; hz <= 100; hz += 100) {
        in_case("%s at %d Hz, F0 %d", *engine, *rate, hz);
        Speech s = steady((float)hz, 100);
        s.rate_hz = *rate;
        assert_near(level_db(synthesise(s, *engine)), 0, 0.8);
      }
    }
  }
}

TEST(a_high_voice_is_on_its_pitch_and_has_nothing_between_its_harmonics) {
  const double hz = 873.1;  // a period of 54.98 samples
  FOR_EACH (engine, ENGINES) {
    in_case("%s", *engine);
    const Signal spectrum = fine_spectrum(synthesise(steady((float)hz, 200), *engine));
    assert_near(cents_between(peak_hz(spectrum, 600, 1200), hz), 0, 1);
    assert_below(stray_tone_db(spectrum, hz), -50);
  }
}

TEST(frame_n_sounds_at_sample_n_periods_for_any_period_and_speed) {
  const double periods[] = {37, 220.5, 1000};
  FOR_EACH (period, periods) {
    Speech s = steady(1500, (size_t)(0.2 * RATE / *period));
    s.period = *period;
    const size_t middle = s.count / 2;
    for (size_t n = 0; n < s.count; ++n) {
      s.frames[n * WIDTH] = (float)-fabs(((double)n - (double)middle) * *period / 1000);
    }
    const double seconds = (double)middle * *period / RATE;
    FOR_EACH (engine, ENGINES) {
      in_case("%s, period %g", *engine, *period);
      const Signal out = synthesise(s, *engine);
      assert_near(out.count, (double)s.count * *period, 0.5);
      assert_near(centre_seconds(out), seconds, 0.0025);
    }
    const Signal slow = edited(s, "speed", 0.5F);
    assert_near(slow.count, 2 * (double)s.count * *period, 0.5);
    assert_near(centre_seconds(slow), 2 * seconds, 0.001);
  }
}

TEST(aperiodicity_is_the_level_of_the_noise_at_each_multiple_of_3_khz) {
  Speech s = steady(1000, 400);
  s.bap = scratch(s.count * sizeof(float[BANDS]));
  const float levels[BANDS] = {-20, -6, -12, -30, -3};
  for (size_t n = 0; n < s.count; ++n) memcpy(s.bap + n * BANDS, levels, sizeof levels);
  const Signal mixed = synthesise(s, "MLSA");
  const Signal all = spectrum_of(noise(1, 2, RATE), 4096);
  const Signal spectrum = spectrum_of(mixed, 4096);
  assert_near(level_db(mixed), 0, 0.5);
  for (int band = 0; band < BANDS; ++band) {
    const double hz = 3000 * (band + 1);
    assert_near(band_db(spectrum, hz + 60, hz + 250) - band_db(all, hz + 60, hz + 250) - 18,
                levels[band], 2.5);
  }
  memset(s.bap, 0, s.count * sizeof(float[BANDS]));
  assert_above(stray_tone_db(fine_spectrum(synthesise(s, "MLSA")), 1000), -3);
}

TEST(pitch_formant_and_beta_each_change_their_own_thing_and_keep_the_level) {
  const Speech s = analyse(vowel(110, 1, RATE));
  const Signal plain = synthesise(s, "MLSA");
  const Signal higher = edited(s, "pitch", 7);
  const Signal smaller = edited(s, "formant", 5);
  const Signal sharper = edited(s, "beta", 0.4F);
  assert_near(cents_between(peak_hz(fine_spectrum(higher), 120, 200), 110), 700, 5);
  assert_near(cents_between(peak_hz(fine_spectrum(smaller), 80, 150), 110), 0, 5);
  assert_near(cents_between(peak_hz(fine_spectrum(smaller), 3200, 4400), 2900), 500, 100);
  const double contrast =
      band_db(fine_spectrum(plain), 700, 900) - band_db(fine_spectrum(plain), 1900, 2100);
  assert_above(
      band_db(fine_spectrum(sharper), 700, 900) - band_db(fine_spectrum(sharper), 1900, 2100),
      contrast + 6);
  assert_near(level_db(higher), level_db(plain), 1.5);
  assert_near(level_db(smaller), level_db(plain), 1);
  assert_near(level_db(sharper), level_db(plain), 1.5);
}

TEST(a_voice_whose_power_is_in_its_fundamental_keeps_its_level_an_octave_up) {
  const Speech s = analyse(add(scale(sine(200, 1, RATE), 0.2), scale(saw(200, 1, RATE), 0.1)));
  assert_near(level_db(edited(s, "pitch", 12)), level_db(synthesise(s, "MLSA")), 3);
}

TEST(a_pitch_beyond_half_the_rate_is_held_under_it) {
  Speech s = new_speech(200, 8000, 40);
  s.bap = NULL;
  for (size_t n = 0; n < s.count; ++n) s.f0[n] = 3000;
  assert_between(peak_hz(spectrum_of(edited(s, "pitch", 12), 256), 100, 4000), 3500, 4000);
}

TEST(a_copy_of_speech_is_clear_on_time_and_as_loud_at_either_scale) {
  const Signal voice = speech(1, RATE);
  for (int loud = 0; loud < 2; ++loud) {
    const Signal in = scale(voice, loud ? 0x1p31F : 1);
    const Speech s = analyse_in_blocks(in, PERIOD, loud ? 0x1p31F : 1, 5000);
    FOR_EACH (engine, ENGINES) {
      in_case("%s", *engine);
      Signal copy = synthesise(s, *engine);
      copy.count = in.count;
      const Estoi found = estoi(in, copy);
      assert_near(found.lag_seconds, 0, 0.0011);
      assert_above(found.score, engine == ENGINES ? 0.87 : 0.77);
      assert_near(level_db(copy), level_db(in), 1);
    }
  }
}

TEST(f0_and_level_are_aligned_with_the_input_at_any_period) {
  const Signal hz = silence(0.6, RATE);
  for (int i = 0; i < hz.count; ++i) hz.x[i] = 120 * exp2f((float)i / (float)hz.count);
  const Signal in = join(join(silence(0.2, RATE), harmonics(&hz, 1)), silence(0.2, RATE));
  const int periods[] = {48, 240, 960};
  FOR_EACH (period, periods) {
    in_case("period %d", *period);
    const Speech s = analyse_in_blocks(in, *period, 1, in.count);
    for (int at = 0; at < in.count; at += 960) {
      const int inside = at - RATE / 5;
      const float found = s.f0[at / *period];
      if (inside > 960 && inside < hz.count - 960) {
        assert_near(cents_between(found, hz.x[inside]), 0, 5);
      }
      if (inside < -960 || inside > hz.count + 960) {
        assert_true(found == 0 && envelope_db(s, (size_t)(at / *period), 500) < -70);
      }
    }
  }
}

TEST(a_dc_offset_changes_no_track) {
  const Signal in = vowel(150, 0.3, RATE);
  const Signal raised = scale(in, 1);
  for (int i = 0; i < in.count; ++i) raised.x[i] += 0.2F;
  const MlsaCepstrum frames[] = {frame_of(analyse(in), 30), frame_of(analyse(raised), 30)};
  assert_below(frame_distance_db(&frames[0], &frames[1]), 0.1);
}

TEST(the_bands_of_a_voice_with_hiss_above_are_periodic_below_it) {
  Signal hiss = noise(1, 0.5, RATE);
  for (int i = 0; i < 3; ++i) hiss = resonate(hiss, 12000, 4000);
  const Speech s = analyse(add(saw(150, 0.5, RATE), scale(hiss, 0.5)));
  assert_below(s.bap[50 * BANDS], -15);
  assert_above(s.bap[50 * BANDS + 3], -2);
}

TEST(a_voice_with_only_low_harmonics_over_noise_is_not_copied_as_noise) {
  const Signal in = add(scale(sine(200, 1, RATE), 0.1), scale(noise(1, 1, RATE), 0.05));
  const Speech s = analyse(in);
  for (size_t n = 20; n < 180; ++n) assert_below(mlsa_sum(s.bap + n * BANDS, BANDS) / BANDS, -0.5);
}

TEST(the_envelope_sharpens_a_formant_a_little_and_leaves_an_empty_band_empty) {
  const Signal low = resample(vowel(150, 0.5, 16000), RATE);
  const Speech s = analyse(low);
  const Signal harmonics_db = spectrum_of(part(low, 0.1, 0.5), 8192);
  const double contrast = band_db(harmonics_db, 700, 800) - band_db(harmonics_db, 850, 950);
  assert_between(envelope_db(s, 50, 750) - envelope_db(s, 50, 900) - contrast, 0.7, 2);
  assert_below(envelope_db(s, 50, 14000) - envelope_db(s, 50, 750), -80);
}

TEST(speech_has_few_jumps_of_f0_and_few_unvoiced_frames_with_a_loud_bass) {
  int jumps = 0;
  int voiced = 0;
  int loud_noise = 0;
  for (int reading = 0; reading < 2; ++reading) {
    const Speech s = analyse(speech(reading, RATE));
    for (size_t n = 1; n < s.count; ++n) {
      voiced += s.f0[n] > 0;
      jumps += s.f0[n] > 0 && s.f0[n - 1] > 0 && fabs(cents_between(s.f0[n], s.f0[n - 1])) > 100;
      loud_noise += s.f0[n] == 0 && envelope_db(s, n, 300) > -25;
    }
  }
  assert_below(jumps, 0.045 * voiced);
  assert_below(loud_noise, 0.021 * voiced);
}

TEST(a_copy_of_noise_follows_its_chance_swings) {
  const Signal in = scale(noise(1, 3, RATE), 0.1);
  assert_above(estoi_without_lag(in, synthesise(analyse(in), "MLSA")), 0.68);
}

TEST(the_noise_of_mixed_excitation_is_white_at_a_power_of_1_but_for_its_bass) {
  Speech s = new_speech(800, RATE, PERIOD);
  const Signal found = spectrum_of(synthesise(s, "MLSA"), 4096);
  assert_near(band_db(found, 2000, 14000), to_db(sqrt(0.5)), 0.1);
  assert_near(band_db(found, 200, 300) - band_db(found, 5000, 5100), -3, 0.5);
}

static int voiced_frames(Speech s, size_t first, size_t end) {
  int count = 0;
  for (size_t n = first; n < end; ++n) count += s.f0[n] > 0;
  return count;
}

TEST(rumble_before_the_first_word_and_a_faint_echo_after_it_have_no_f0) {
  const Signal rumble = scale(resonate(resonate(noise(1, 1, RATE), 70, 80), 70, 80), 0.01);
  const Signal word = vowel(120, 0.6, RATE);
  const Signal echo = scale(vowel(120, 0.3, RATE), 0.02);
  const Speech s = analyse(add(join(join(rumble, word), echo), scale(noise(2, 1.9, RATE), 0.005)));
  assert_below(voiced_frames(s, 0, 195), 10);
  assert_int_equal(voiced_frames(s, 202, 318), 116);
  assert_below(voiced_frames(s, 325, 380), 5);
}

TEST(a_loud_breath_long_after_a_vowel_is_not_voiced) {
  const Signal vowel_and_pause = join(vowel(120, 0.4, RATE), silence(0.2, RATE));
  const Signal breath = at_level(
      add(resonate(noise(1, 0.5, RATE), 1500, 2000), resonate(noise(2, 0.5, RATE), 800, 300)), -26);
  assert_below(voiced_frames(analyse(join(vowel_and_pause, breath)), 120, 220), 5);
}

TEST(once_a_voice_is_heard_its_fundamental_alone_has_an_f0_over_hiss) {
  const Signal voice = join(vowel(120, 0.1, RATE), scale(sine(120, 0.4, RATE), 0.5));
  const Speech s = analyse(add(voice, scale(noise(1, 0.5, RATE), 0.2)));
  assert_int_equal(voiced_frames(s, 30, 90), 60);
}

TEST(blocks_of_any_size_give_the_same_tracks_and_samples) {
  const Signal in = part(speech(0, 22050), 0.3, 0.9);
  const Speech whole = analyse_in_blocks(in, 110, 1, in.count);
  const Speech cut = analyse_in_blocks(in, 110, 1, 37);
  assert_memory_equal(cut.frames, whole.frames, whole.count * sizeof(float[WIDTH]));
  assert_memory_equal(cut.f0, whole.f0, whole.count * sizeof(float));
  assert_memory_equal(cut.bap, whole.bap, whole.count * sizeof(float[2]));
  FOR_EACH (engine, ENGINES) {
    MlsaSynthesizer* synthesizer = new_synthesizer(whole, *engine);
    const Signal first = run(synthesizer, whole, 1);
    assert_same_samples(first, run(synthesizer, whole, 1000));
  }
}

TEST(any_frames_and_edits_give_finite_samples_of_the_right_length) {
  uint64_t seed = 5;
  for (int trial = 0; trial < 60; ++trial) {
    const int rate_hz = 12000 + (int)(180000 * pow(random_next(&seed), 2));
    Speech s = new_speech(20, rate_hz, 1 + 900 * pow(random_next(&seed), 2));
    for (size_t n = 0; n < s.count; ++n) {
      const MlsaCepstrum frame = random_frame(&seed, ORDER, ALPHA, 12 * fabs(random_next(&seed)));
      memcpy(s.frames + n * WIDTH, frame.c, sizeof(float[WIDTH]));
      s.f0[n] = random_next(&seed) < -0.5 ? 0 : (float)(200 * pow(19, random_next(&seed)));
      s.bap[n] = (float)(80 * random_next(&seed));
    }
    if (trial % 2) s.bap = NULL;
    in_case("trial %d", trial);
    MlsaSynthesizer* synthesizer = new_synthesizer(s, ENGINES[trial % 3]);
    const float speed = (float)pow(9, random_next(&seed));
    mlsa_synthesizer_set(synthesizer, "speed", speed);
    mlsa_synthesizer_set(synthesizer, "pitch", (float)(48 * random_next(&seed)));
    mlsa_synthesizer_set(synthesizer, "formant", (float)(24 * random_next(&seed)));
    const Signal out = run(synthesizer, s, 3);
    assert_near(out.count, 20 * s.period / speed, 0.51);
    assert_below(peak(out), 1e20);
  }
}

TEST(bad_arguments_give_their_own_status_and_change_nothing) {
  Speech s = new_speech(4, RATE, PERIOD);
  MlsaSynthesizer* synthesizer = new_synthesizer(s, "MLSA");
  MlsaSynthesizer* refused = NULL;
  MlsaAnalyzer* analyzer = NULL;
  float out[2000];
  size_t written = 0;
  assert_int_equal(mlsa_synthesizer_new(&refused, RATE, ORDER, ALPHA, NAN, "MLSA", 0),
                   MLSA_BAD_PERIOD);
  assert_int_equal(mlsa_synthesizer_new(&refused, RATE, ORDER, ALPHA, 80, "Natural", 0),
                   MLSA_BAD_ENGINE);
  assert_int_equal(mlsa_synthesizer_new(&refused, RATE, ORDER, ALPHA, 80, NULL, 0),
                   MLSA_NULL_POINTER);
  assert_int_equal(
      mlsa_synthesizer_new(&refused, 8000, ORDER, ALPHA, 80, "MLSA", MLSA_MIXED_EXCITATION),
      MLSA_NO_BANDS);
  assert_int_equal(mlsa_synthesizer_set(synthesizer, "speed", 0), MLSA_BAD_VALUE);
  assert_int_equal(mlsa_synthesizer_set(synthesizer, "gamma", 0), MLSA_UNKNOWN_CONTROL);
  assert_int_equal(
      mlsa_synthesizer_process(synthesizer, s.frames, s.f0, NULL, 4, out, 2000, &written),
      MLSA_NULL_POINTER);
  assert_int_equal(
      mlsa_synthesizer_process(synthesizer, s.frames, s.f0, s.bap, 4, out, 100, &written),
      MLSA_NO_ROOM);
  assert_int_equal(mlsa_synthesizer_process(synthesizer, s.frames, (float[]){0, 5.3F}, s.bap, 2,
                                            out, 2000, &written),
                   MLSA_BAD_F0);
  assert_int_equal(mlsa_synthesizer_process(synthesizer, s.frames, s.f0, (float[BANDS]){NAN}, 1,
                                            out, 2000, &written),
                   MLSA_BAD_APERIODICITY);
  const Signal after = run(synthesizer, s, 4);
  assert_same_samples(after, synthesise(s, "MLSA"));
  assert_int_equal(mlsa_synthesizer_finish(NULL, out, 2000, &written), MLSA_NULL_POINTER);
  assert_int_equal(mlsa_analyzer_new(&analyzer, RATE, ORDER, ALPHA, 80, 0), MLSA_BAD_SCALE);
  assert_int_equal(mlsa_analyzer_new(&analyzer, 0, ORDER, ALPHA, 80, 1), MLSA_BAD_RATE);
  assert_int_equal(mlsa_analyzer_process(NULL, out, 0, NULL, NULL, NULL, 0, &written),
                   MLSA_NULL_POINTER);
  assert_int_equal(mlsa_bap_bands(16000) * 100 + mlsa_bap_bands(24000) * 10 + mlsa_bap_bands(44100),
                   135);
}
