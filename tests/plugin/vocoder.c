// SPDX-License-Identifier: GPL-2.0-or-later
// What each of the Vocoder's controls does, on signals whose right answer is known.

#include "tests/support/check.h"
#include "tests/support/rig.h"

static Signal settled(Signal signal) {
  return part(signal, 0.4, 100);
}

// Noise with one formant, at 1 kHz.
static Signal one_formant(double seconds, int rate_hz) {
  return resample(at_level(resonate(noise(7, seconds, RATE), 1000, 150), -23), rate_hz);
}

static double formant_hz(Signal signal) {
  return peak_hz(spectrum_of(settled(signal), mlsa_power_of_two(signal.rate_hz / 100)), 400, 2500);
}

// How far 1 kHz stands above 3 kHz.
static double contrast_db(Signal signal) {
  const Signal spectrum = spectrum_of(settled(signal), 2048);
  return band_db(spectrum, 900, 1100) - band_db(spectrum, 2900, 3100);
}

TEST(a_whitened_saw_takes_the_voices_colour_and_loudness) {
  const Signal voice = vowel(0, 1.5, RATE);
  const Signal out = settled(vocode(saw(55, 1.5, RATE), voice, "unvoiced=0"));
  assert_below(colour_difference_db(out, voice, 250, 4000), 2);
  assert_near(level_db(out), level_db(voice), 1.5);
}

TEST(the_formant_is_in_its_place_at_every_rate_by_either_analysis) {
  const int rates[] = {8000, 16000, 22050, 44100, 96000, 192000};
  FOR_EACH (rate, rates) {
    for (int method = 0; method < 2; ++method) {
      in_case("%d Hz, analysis %d", *rate, method);
      const Signal out =
          vocode(noise(1, 1.5, *rate), one_formant(1.5, *rate), text_of("analysis=%d", method));
      assert_near(formant_hz(out), 1000, 40);
    }
  }
}

TEST(speech_has_the_same_colour_and_level_at_high_rates) {
  const Signal carrier = saw(110, 2, RATE);
  const Signal wanted = vocode(carrier, speech(0, RATE), "unvoiced=0");
  for (int rate = 96000; rate <= 192000; rate *= 2) {
    const Signal out =
        resample(vocode(resample(carrier, rate), speech(0, rate), "unvoiced=0"), RATE);
    assert_below(colour_difference_db(out, wanted, 125, 8000), 0.5);
    assert_near(level_db(out), level_db(wanted), 0.5);
  }
}

TEST(depth_scales_the_contrast) {
  const Signal voice = one_formant(2, RATE);
  for (int depth = 0; depth <= 100; depth += 50) {
    const Signal out = vocode(noise(1, 2, RATE), voice, text_of("depth=%d whiten=0", depth));
    assert_near(contrast_db(out), contrast_db(voice) * depth / 100, 2);
  }
}

TEST(whiten_removes_its_share_of_the_carriers_tilt_wherever_alpha_is) {
  const Signal carrier = resonate(noise(2, 4, RATE), 0, 2000);
  const char* const settings[] = {"whiten=0", "whiten=50", "whiten=100", "whiten=100 alpha=0.3"};
  const double left[] = {1, 0.5, 0, 0};
  for (size_t i = 0; i < MLSA_COUNT(settings); ++i) {
    const Signal out =
        vocode(carrier, noise(1, 4, RATE), text_of("depth=0 follow=0 unvoiced=0 %s", settings[i]));
    assert_near(contrast_db(out), left[i] * contrast_db(carrier), 1.5);
    assert_near(level_db(settled(out)), level_db(carrier), 1.5);
  }
}

TEST(the_formant_shifter_moves_the_formant_and_leaves_the_pitch) {
  const char* up_a_fifth = "source=Input timing=Aligned alpha=0.39858";
  const Signal whisper = one_formant(2, RATE);
  assert_near(formant_hz(vocode(whisper, whisper, up_a_fifth)), 1498, 60);
  const Signal sung = vowel(150, 1, RATE);
  assert_near(peak_hz(spectrum_of(settled(vocode(sung, sung, up_a_fifth)), 16384), 400, 500), 450,
              1);
}

TEST(the_formant_shifter_at_rest_is_transparent) {
  const Signal voice = speech(0, RATE);
  assert_below(difference_db(vocode(voice, scale(voice, 0), "source=Input"), voice), -50);
}

TEST(a_high_note_prints_no_harmonics_on_the_carrier) {
  for (int hz = 220; hz <= 880; hz += 220) {
    in_case("%d Hz", hz);
    const Signal spectrum =
        spectrum_of(settled(vocode(noise(1, 2, RATE), vowel(hz, 2, RATE), "")), 2048);
    const int last = 3000 / hz;
    double comb = 0;
    for (int k = 1; k < last; ++k) {
      comb += (band_db(spectrum, k * hz - 20, k * hz + 20) +
               band_db(spectrum, (k + 1) * hz - 20, (k + 1) * hz + 20)) /
                  2 -
              band_db(spectrum, (k + 0.5) * hz - 20, (k + 0.5) * hz + 20);
    }
    assert_below(comb / (last - 1), 3);
  }
}

TEST(follow_imposes_the_voices_loudness_and_at_0_keeps_the_carriers_through_pauses) {
  const Signal voice = join(at_level(one_formant(1, RATE), -35), silence(1, RATE));
  const Signal carrier = noise(1, 2, RATE);
  const Signal following = vocode(carrier, voice, "");
  assert_near(level_db(part(following, 0.4, 1)), -35, 1.5);
  assert_below(level_db(part(following, 1.2, 2)), -120);
  const Signal steady = vocode(carrier, voice, "follow=0");
  assert_near(level_db(part(steady, 0.4, 1)), -18, 1.5);
  assert_near(level_db(part(steady, 1.2, 2)), -18, 1.5);
}

TEST(a_silent_voice_or_carrier_gives_silence_from_the_first_sample) {
  const Signal sound = speech(0, RATE);
  assert_below(peak(vocode(sound, scale(sound, 0), "")), 0);
  assert_below(peak(vocode(scale(sound, 0), sound, "unvoiced=100")), 0);
}

TEST(an_onset_makes_no_burst) {
  const Signal voice = join(silence(0.3, RATE), vowel(120, 1, RATE));
  const Signal out = vocode(saw(110, 1.3, RATE), voice, "");
  assert_below(to_db(peak(part(out, 0, 0.5)) / peak(part(out, 0.8, 1.3))), 3);
}

TEST(the_gate_shuts_below_its_threshold) {
  const Signal voice = at_level(noise(2, 0.6, RATE), -50);
  assert_near(level_db(settled(vocode(noise(1, 0.6, RATE), voice, "gate=-60"))), -50, 1.5);
  assert_below(peak(vocode(noise(1, 0.6, RATE), voice, "gate=-45")), 0);
}

TEST(attack_and_release_are_time_constants) {
  const Signal voice = join(noise(2, 1.5, RATE), silence(1, RATE));
  const Signal out = vocode(noise(1, 2.5, RATE), voice, "attack=200 release=400 depth=0");
  const double full = level_db(part(out, 1.3, 1.5));
  assert_near(level_db(part(out, 0.2, 0.23)) - full, to_db(1 - 1 / M_E), 1);
  assert_near(level_db(part(out, 1.9, 1.93)) - full, to_db(1 / M_E), 1);
}

TEST(freeze_holds_colour_and_loudness) {
  const Signal voice = join(one_formant(0.6, RATE), silence(1.4, RATE));
  MlsaHost* host = rig("vocoder", RATE, "attack=50 release=50");
  const Signal out =
      part(rig_play_changing(host, noise(1, 2, RATE), voice, 0.5, "freeze=on"), 0.7, 2);
  assert_near(formant_hz(out), 1000, 60);
  assert_near(level_db(out), -23, 2);
}

TEST(unvoiced_adds_noise_to_consonants_and_spares_vowels) {
  const Signal carrier = saw(400, 1, RATE);
  const Signal voices[] = {resonate(noise(2, 1, RATE), 6200, 2000), vowel(0, 1, RATE)};
  const char* const settings[] = {"unvoiced=0", "unvoiced=100"};
  double between[2][2];
  for (int i = 0; i < 4; ++i) {
    const Signal spectrum =
        spectrum_of(settled(vocode(carrier, voices[i / 2], settings[i % 2])), 4096);
    const double hz = i / 2 ? 800 : 6000;
    between[i / 2][i % 2] =
        band_db(spectrum, hz + 150, hz + 250) - band_db(spectrum, hz - 50, hz + 50);
  }
  assert_above(between[0][1], -3);
  assert_below(between[0][0], -10);
  assert_below(between[1][1], -10);
}

TEST(a_low_order_blurs_two_formants_that_a_high_one_and_lpc_keep_apart) {
  const Signal voice = resonate(resonate(noise(2, 2, RATE), 1000, 60), 1600, 60);
  const char* const settings[] = {"order=8", "order=63", "analysis=LPC"};
  double dip[3];
  for (int i = 0; i < 3; ++i) {
    const Signal spectrum =
        spectrum_of(settled(vocode(noise(1, 2, RATE), voice, settings[i])), 4096);
    dip[i] = band_db(spectrum, 1570, 1630) - band_db(spectrum, 1270, 1330);
  }
  assert_below(dip[0], 1);
  assert_above(dip[1], 7);
  assert_above(dip[2], 7);
}

TEST(source_and_carrier_can_swap_inputs) {
  const Signal words = speech(0, RATE);
  const Signal tone = saw(110, 1, RATE);
  assert_same_samples(vocode(words, tone, "source=Input carrier=Sidechain"),
                      vocode(tone, words, ""));
}

TEST(the_noise_carrier_ignores_the_input) {
  const Signal voice = one_formant(1.5, RATE);
  const Signal out = vocode(scale(voice, 0), voice, "carrier=Noise");
  assert_same_samples(out, vocode(saw(110, 1.5, RATE), voice, "carrier=Noise"));
  assert_near(formant_hz(out), 1000, 40);
  assert_near(level_db(settled(out)), -23, 1.5);
}

TEST(live_trails_by_under_16_ms_and_aligned_meets_the_voice) {
  const Signal voice =
      join(join(silence(0.5, RATE), scale(sine(1000, 0.03, RATE), 0.1)), silence(0.2, RATE));
  for (int timing = 0; timing < 2; ++timing) {
    MlsaHost* host = rig("vocoder", RATE, text_of("timing=%d depth=0 whiten=0", timing));
    const Signal out = rig_play(host, scale(sine(3000, 0.73, RATE), 0.1), voice);
    const double lag =
        centre_seconds(out) - centre_seconds(voice) - rig_get(host, "latency") / RATE;
    assert_between(1000 * lag, timing ? -1 : 0, timing ? 1 : 16);
  }
}

TEST(a_bright_carrier_after_a_dull_one_makes_no_burst) {
  const Signal carrier = resonate(saw(110, 1.5, RATE), 0, 600);
  const Signal out = rig_play_changing(rig("vocoder", RATE, ""), carrier, vowel(125, 1.5, RATE),
                                       0.5, "carrier=Noise");
  assert_below(to_db(peak(part(out, 0.5, 0.8)) / peak(part(out, 0.8, 1.5))), 6);
}

TEST(no_switch_makes_a_click) {
  const char* const switches[][2] = {{"", "source=Input"},
                                     {"", "source=Off"},
                                     {"source=Off", "source=Sidechain"},
                                     {"whiten=0", "carrier=Sidechain"},
                                     {"", "carrier=Synth"},
                                     {"", "analysis=LPC"},
                                     {"", "order=8"},
                                     {"order=8", "order=63"},
                                     {"", "timing=Aligned"},
                                     {"timing=Aligned", "timing=Live"},
                                     {"", "freeze=on"},
                                     {"freeze=on", "freeze=off"},
                                     {"", "literal_alpha=on"}};
  const Signal carrier = scale(sine(700, 0.8, RATE), 0.15);
  const Signal voice = resonate(resonate(saw(125, 0.8, RATE), 500, 100), 1100, 200);
  for (size_t i = 0; i < MLSA_COUNT(switches); ++i) {
    in_case("%s to %s", switches[i][0], switches[i][1]);
    MlsaHost* host = rig("vocoder", RATE, text_of("unvoiced=0 %s", switches[i][0]));
    assert_below(click_db(settled(rig_play_changing(host, carrier, voice, 0.5, switches[i][1]))),
                 -45);
  }
}
