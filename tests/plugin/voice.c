// SPDX-License-Identifier: GPL-2.0-or-later
// What each of MLSA Voice's controls does, on every engine.

#include <stdio.h>

#include "tests/support/check.h"
#include "tests/support/singer.h"

static const char* const ENGINES[] = {"MLSA", "Subband", "Tract", "Natural"};
static const char* const SYNTHETIC[] = {"MLSA", "Subband", "Tract"};

// How far the harmonics from 600 to 1,400 Hz stand above what lies between them.
static double harmonicity_db(Signal spectrum, double hz) {
  double on = 0;
  double between = 0;
  for (int k = (int)(600 / hz); k < 1400 / hz; ++k) {
    on += pow(10, band_db(spectrum, (k - 0.25) * hz, (k + 0.25) * hz) / 10);
    between += pow(10, band_db(spectrum, (k + 0.25) * hz, (k + 0.75) * hz) / 10);
  }
  return 10 * log10(on / between);
}

TEST(pitch_moves_the_harmonics_and_alpha_the_formants) {
  const Signal in = at_level(resonate(saw(110, 1, RATE), 1000, 200), -23);
  FOR_EACH (engine, ENGINES) {
    for (int shift = -12; shift <= 9; shift += 7) {
      const double hz = 110 * exp2(shift / 12.0);
      const Signal spectrum = steady_spectrum(*engine, text_of("pitch=%d", shift), in);
      assert_near(cents_between(peak_hz(spectrum, 3.6 * hz, 4.4 * hz), 4 * hz), 0, 2);
      assert_near(peak_hz(spectrum, 600, 3000), 970, 0.6 * hz + 20);
      assert_near(band_db(spectrum, 0, RATE), -23, 2);
    }
    const Signal spectrum = steady_spectrum(*engine, "alpha=0.39858", in);
    assert_near(peak_hz(spectrum, 400, 480), 440, 0.5);
    assert_near(peak_hz(spectrum, 900, 3000), 1.5 * 970, 90);
    assert_near(band_db(spectrum, 0, RATE), -23, 2);
  }
}

TEST(breath_runs_from_periodic_through_the_voices_own_to_a_whisper) {
  const Signal sung = resonate(saw(200, 1.5, RATE), 1000, 1000);
  FOR_EACH (engine, SYNTHETIC) {
    assert_above(harmonicity_db(steady_spectrum(*engine, "", sung), 200), 30);
    assert_near(band_db(steady_spectrum(*engine, "breath=50", sung), 850, 950) -
                    band_db(steady_spectrum(*engine, "breath=100", sung), 850, 950),
                -3, 0.5);
    assert_near(harmonicity_db(steady_spectrum(*engine, "breath=100", sung), 200), 0, 2);
    assert_near(harmonicity_db(steady_spectrum(*engine, "", noise(1, 1.5, RATE)), 110), 0, 2);
    assert_above(harmonicity_db(steady_spectrum(*engine, "breath=-100", noise(1, 1.5, RATE)), 110),
                 5);
  }
}

TEST(monotone_holds_a2_and_midi_plays_a_chord_and_nothing_without_one) {
  const Signal in = vowel(163, 1, RATE);
  FOR_EACH (engine, ENGINES) {
    assert_near(peak_hz(steady_spectrum(*engine, "melody=Monotone pitch=12", in), 150, 300), 220,
                0.3);
    MlsaHost* host = voice_rig(*engine, "melody=MIDI");
    assert_below(peak(sing(host, in)), 0);
    for (int key = 57; key <= 65; key += 4) mlsa_host_send_midi(host, 0, 0x90, key, 100);
    const Signal spectrum = spectrum_of(part(sing(host, in), 0.2, 0.9), 16384);
    for (int key = 57; key <= 65; key += 4) {
      const double hz = 440 * exp2((key - 69) / 12.0);
      assert_near(peak_hz(spectrum, hz - 25, hz + 25), hz, 0.3);
    }
    assert_near(band_db(spectrum, 0, RATE), -23, 3);
  }
}

TEST(phase_restores_a_mixed_phase_waveform_of_either_polarity) {
  enum { PERIOD = 360, OPEN = 200 };
  const Signal pulses = silence(1, RATE);
  for (int i = 0; i < pulses.count; ++i) {
    const float t = (float)(i % PERIOD) / OPEN;  // the glottis opens slowly and shuts at once
    pulses.x[i] = t < 1 ? t * (2 - 3 * t) : 0;
  }
  const Signal in = at_level(resonate(resonate(pulses, 500, 130), 1500, 160), -23);
  for (int i = 0; i < 4; ++i) {
    const Signal signed_in = scale(in, i % 2 ? -1 : 1);
    const Signal wanted = part(signed_in, 0.5, 0.9);
    assert_below(
        difference_db(part(sing(voice_rig(ENGINES[i / 2], "phase=100"), signed_in), 0.5, 0.9),
                      wanted),
        -13);
    assert_above(difference_db(
                     part(sing(voice_rig(ENGINES[i / 2], "phase=0"), signed_in), 0.5, 0.9), wanted),
                 -3);
  }
}

// Eq. (10) of Maia, Akamine and Gales, up to some frequency.
static double log_spectral_distance_db(Signal a, Signal b, int top_hz) {
  const Signal spectra[] = {spectrum_of(a, a.count), spectrum_of(b, b.count)};
  const int bins = spectra[0].count * 2 * top_hz / a.rate_hz;
  double sum = 0;
  for (int k = 0; k < bins; ++k) {
    sum += pow(5 * log10((double)spectra[0].x[k] / spectra[1].x[k]), 2);
  }
  return sqrt(sum / bins);
}

TEST(on_real_speech_phase_raises_the_segmental_snr_and_keeps_the_spectral_distance) {
  double snr[2] = {0};
  double distance[2] = {0};
  int count = 0;
  for (int reading = 0; reading < READINGS; ++reading) {
    const Signal in = speech(reading, RATE);
    const Signal out[] = {sing(voice_rig("MLSA", "phase=0"), in),
                          sing(voice_rig("MLSA", "phase=100"), in)};
    for (int at = 0; at + 1536 < in.count; at += 1536) {
      const Signal wanted = {in.x + at, 1536, RATE};
      if (level_db(wanted) < -30) continue;
      ++count;
      for (int i = 0; i < 2; ++i) {
        const Signal got = {out[i].x + at, 1536, RATE};
        snr[i] -= difference_db(got, wanted);
        distance[i] += log_spectral_distance_db(got, wanted, 8000);
      }
    }
  }
  printf("Without and with phase: SNRseg %.2f and %.2f dB, LSD %.2f and %.2f dB\n", snr[0] / count,
         snr[1] / count, distance[0] / count, distance[1] / count);
  assert_above((snr[1] - snr[0]) / count, 3.2);
  assert_below(distance[1] / count, distance[0] / count + 0.05);
}

TEST(on_real_speech_the_engines_have_one_long_term_spectrum) {
  const Signal in = speech(4, RATE);
  const Signal wanted = sing(voice_rig("MLSA", ""), in);
  assert_below(colour_difference_db(wanted, in, 88, 5657), 1.5);
  for (int i = 1; i < 3; ++i) {
    const double difference =
        colour_difference_db(sing(voice_rig(ENGINES[i], ""), in), wanted, 88, 5657);
    printf("%s against MLSA: %.2f dB rms\n", ENGINES[i], difference);
    assert_below(difference, 1.5);
  }
}

TEST(the_band_above_the_tract_is_filled) {
  const Signal in = noise(1, 1, RATE);
  const Signal spectrum = steady_spectrum("Tract", "", in);
  for (int hz = 1000; hz < 18000; hz += 1000) {
    assert_near(band_db(spectrum, hz, hz + 1000), -18 - 13.8, 1.5);
  }
}

// The two outputs share their noise, so what differs below 4 kHz is the tract.
static double mean_distance_db(Signal a, Signal b) {
  double sum = 0;
  for (int tenth = 4; tenth < 24; ++tenth) {
    sum += log_spectral_distance_db(part(a, tenth / 10.0, tenth / 10.0 + 0.032),
                                    part(b, tenth / 10.0, tenth / 10.0 + 0.032), 4000);
  }
  return sum / 20;
}

TEST(nasality_and_loss_change_the_tracts_colour_and_keep_its_level) {
  const char* const changes[] = {"nasality=100", "loss=100", "loss=-100", "nasality=100 loss=-100"};
  const Signal in = speech(0, RATE);
  const Signal plain = sing(voice_rig("Tract", ""), in);
  assert_above(difference_db(sing(voice_rig("Tract", "nasality=-100"), in), plain), -30);
  FOR_EACH (change, changes) {
    const Signal out = sing(voice_rig("Tract", *change), in);
    assert_above(mean_distance_db(out, plain), 1);
    assert_near(level_db(out), level_db(plain), 2);
    assert_below(to_db(peak(out) / peak(in)), 6);
  }
  assert_same_samples(sing(voice_rig("MLSA", "nasality=100 loss=100"), in),
                      sing(voice_rig("MLSA", ""), in));
}

TEST(no_switch_makes_a_click_or_a_gap) {
  const char* const switches[][2] = {
      {"MLSA", "engine=Subband"},     {"MLSA", "engine=Tract"},
      {"Subband", "engine=Tract"},    {"Tract", "engine=MLSA"},
      {"MLSA", "melody=Monotone"},    {"Subband", "pitch=7"},
      {"Tract", "nasality=100"},      {"MLSA", "phase=0"},
      {"MLSA", "engine=Natural"},     {"Natural", "pitch=-3"},
      {"Natural pitch=4", "pitch=0"}, {"Natural", "melody=Monotone"}};
  const Signal in = at_level(resonate(resonate(saw(125, 0.9, RATE), 500, 100), 1100, 200), -23);
  for (size_t i = 0; i < MLSA_COUNT(switches); ++i) {
    MlsaHost* host = voice_rig(switches[i][0], "breath=-100");
    in_case("%s to %s", switches[i][0], switches[i][1]);
    const Signal out = rig_play_changing(host, in, in, 0.5, switches[i][1]);
    const double steady_db = fmax(click_db(part(out, 0.3, 0.5)), click_db(part(out, 0.75, 0.9)));
    assert_below(click_db(part(out, 0.45, 0.75)), steady_db + 3);
    for (int ms = 500; ms < 700; ms += 8) {
      assert_near(level_db(part(out, ms / 1000.0, (ms + 24) / 1000.0)), -23, 4);
    }
  }
}
