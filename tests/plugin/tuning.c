// SPDX-License-Identifier: GPL-2.0-or-later
// Pitch correction and harmonies, through the plugins.

#include "tests/support/check.h"
#include "tests/support/singer.h"

static const char* const ENGINES[] = {"MLSA",    "Subband",          "Tract",
                                      "Natural", "MLSA timing=Live", "Natural timing=Live"};

static Signal held(double key) {
  return vowel(mlsa_key_to_hz((float)key), 1.3, RATE);
}

static void assert_sounds(Signal spectrum, double key) {
  const double hz = mlsa_key_to_hz((float)key);
  assert_near(cents_between(peak_hz(spectrum, hz / 1.1, hz * 1.1), hz), 0, 3);
}

TEST(every_engine_corrects_after_pitch_is_added_and_at_the_tuning) {
  FOR_EACH (engine, ENGINES) {
    assert_sounds(steady_spectrum(*engine, "scale=Major key=F pitch=3", held(55.3)), 58);
    assert_sounds(steady_spectrum(*engine, "scale=Chromatic tuning=415.305", held(60.3)), 60);
    assert_sounds(steady_spectrum(*engine, "scale=Chromatic tuning=452.893", held(60.3)), 60.5);
  }
}

TEST(keys_held_allow_their_notes_in_any_octave_and_midi_follows_the_tuning) {
  const char* const settings[] = {"scale=13", "melody=MIDI tuning=452.893 pitch=24"};
  for (int i = 0; i < 2; ++i) {
    MlsaHost* host = voice_rig("Natural", settings[i]);
    mlsa_host_send_midi(host, 0, 0x90, 38, 100);
    assert_sounds(spectrum_of(part(sing(host, held(60)), 0.4, 1.2), 16384), 62 + 0.5 * i);
  }
  const Signal in = held(60.3);
  assert_below(difference_db(sing(voice_rig("Natural", "scale=13 harmony_1=2"), in), in), -60);
}

TEST(the_hard_effect_takes_out_vibrato_and_a_slow_correction_leaves_it) {
  const Signal in = singing(mlsa_key_to_hz(57), 1.5, RATE);
  double on_note_db[2];
  for (int i = 0; i < 2; ++i) {
    const Signal spectrum =
        steady_spectrum("Natural", text_of("scale=Major retune=%d", 300 * i), in);
    on_note_db[i] = band_db(spectrum, 872, 888) - band_db(spectrum, 800, 960);
  }
  const Signal sung = spectrum_of(part(in, 0.3, 1.4), 16384);
  assert_above(on_note_db[0], -1);
  assert_near(on_note_db[1], band_db(sung, 872, 888) - band_db(sung, 800, 960), 1);
}

TEST(a_correction_of_a_semitone_leaves_a_formant_within_4_percent) {
  const Signal in = at_level(resonate(saw(mlsa_key_to_hz(42.05F), 1.3, RATE), 1500, 250), -23);
  const double wanted = peak_hz(spectrum_of(in, 512), 800, 3000);
  FOR_EACH (engine, ENGINES) {
    const Signal out = part(sing(voice_rig(*engine, "scale=Major"), in), 0.3, 1.2);
    assert_near(peak_hz(spectrum_of(out, 16384), 930, 1030), 980, 2);
    assert_near(peak_hz(spectrum_of(out, 512), 800, 3000) / wanted, 1, 0.04);
  }
}

TEST(harmonies_take_steps_of_the_scale_and_the_sum_is_as_loud_as_the_voice) {
  FOR_EACH (engine, ENGINES) {
    const Signal spectrum =
        steady_spectrum(*engine, "scale=Major harmony_1=2 harmony_2=-3", held(50));
    const double keys[] = {50, 53, 45};
    FOR_EACH (key, keys) assert_sounds(spectrum, *key);
    assert_near(band_db(spectrum, 0, RATE), -23, 2);
    const Signal plain = steady_spectrum(*engine, "harmony_1=5 harmony_2=5", held(50));
    assert_sounds(plain, 55);
    assert_near(band_db(plain, 0, RATE), -23, 2);
  }
}

TEST(a_harmony_does_not_phase_against_the_lead_and_consonants_stay_single) {
  const Signal out = sing(voice_rig("Natural", "scale=Major harmony_1=7"), singing(220, 2, RATE));
  for (int tenth = 4; tenth < 17; ++tenth) {
    assert_near(level_db(part(out, tenth / 10.0, tenth / 10.0 + 0.18)),
                level_db(part(out, 0.4, 1.9)), 1);
  }
  const Signal hiss = at_level(resonate(noise(1, 1, RATE), 5000, 3000), -30);
  const Signal passed = sing(voice_rig("Natural", "scale=Major harmony_1=2 harmony_2=4"), hiss);
  assert_below(difference_db(part(passed, 0.2, 1), part(hiss, 0.2, 1)), -60);
}

static double treble_peak_db(Signal signal) {
  return click_db(signal) + to_db(peak(signal));
}

// Each line is heard alone, since the pulses of two add up wherever they happen to meet.
TEST(no_change_of_key_scale_or_harmony_makes_a_click) {
  const char* const changes[] = {"key=C#",      "scale=Off", "scale=Blues key=A", "harmony_1=-2",
                                 "harmony_1=0", "lead=0",    "tuning=470"};
  const Signal in = at_level(resonate(resonate(saw(125, 0.9, RATE), 500, 100), 1100, 200), -23);
  FOR_EACH (change, changes) {
    for (int i = 0; i < 4; ++i) {
      const char* line = i / 2 ? "lead=0 harmony_1=2" : "harmony_level=0";
      MlsaHost* host =
          voice_rig(ENGINES[i % 2 * 3], text_of("breath=-100 scale=Major retune=0 %s", line));
      in_case("%s, %s, %s", ENGINES[i % 2 * 3], line, *change);
      const Signal out = rig_play_changing(host, in, in, 0.5, *change);
      const double steady_db =
          fmax(treble_peak_db(part(out, 0.3, 0.5)), treble_peak_db(part(out, 0.75, 0.9)));
      assert_below(treble_peak_db(part(out, 0.45, 0.75)),
                   fmax(steady_db + 3, to_db(peak(out)) - 60));
    }
  }
}

TEST(the_vocoders_synth_snaps_to_the_scale) {
  const Signal in = held(58.3);
  const Signal out = vocode(in, in, "source=Input carrier=Synth notes=Voice detune=0 scale=Major");
  assert_sounds(spectrum_of(part(out, 0.3, 1.2), 16384), 59);
}

TEST(amount_goes_part_of_the_way_and_at_0_changes_nothing) {
  assert_sounds(steady_spectrum("Natural", "scale=Chromatic amount=50", held(57.4)), 57.2);
  assert_sounds(steady_spectrum("MLSA", "scale=Chromatic amount=25", held(57.4)), 57.3);
  const Signal in = held(57.4);
  assert_below(difference_db(sing(voice_rig("Natural", "scale=Major amount=0"), in), in), -60);
}

TEST(custom_has_the_notes_that_are_on_whatever_the_key) {
  const char* none =
      "scale=Custom key=F# note_c=0 note_cs=0 note_d=0 note_ds=0 note_e=0 note_f=0 note_fs=0 "
      "note_g=0 note_gs=0 note_a=0 note_as=0 note_b=0";
  const char* fifth = text_of("%s note_c=1 note_g=1", none);
  assert_sounds(steady_spectrum("Natural", fifth, held(57)), 55);
  assert_sounds(steady_spectrum("Natural", fifth, held(59)), 60);
  assert_sounds(steady_spectrum("Natural", none, held(57.4)), 57.4);
}

TEST(the_bend_wheel_moves_a_note_that_a_held_key_decides_in_both_plugins) {
  MlsaHost* hosts[] = {
      voice_rig("Natural", "scale=13"),
      rig("vocoder", RATE, "source=Input carrier=Synth notes=Voice detune=0 scale=13")};
  FOR_EACH (host, hosts) {
    mlsa_host_send_midi(*host, 0, 0x93, 48, 100);
    mlsa_host_send_midi(*host, 0, 0xE3, 0, 96);
    const Signal in = held(60.3);
    assert_sounds(spectrum_of(part(rig_play(*host, in, in), 0.4, 1.2), 16384), 61);
  }
}

TEST(the_vocoders_scale_keeps_one_note_through_a_vibrato_between_two) {
  const Signal in = singing(mlsa_key_to_hz(57.5F), 2, RATE);
  const Signal out =
      vocode(in, in, "source=Input carrier=Synth notes=Voice detune=0 scale=Chromatic");
  const Signal spectrum = spectrum_of(part(out, 0.7, 2), 16384);
  assert_above(fabs(band_db(spectrum, 870, 890) - band_db(spectrum, 922, 942)), 25);
}
