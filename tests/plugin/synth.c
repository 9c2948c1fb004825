// SPDX-License-Identifier: GPL-2.0-or-later
// The built-in synth, played by MIDI.

#include "tests/support/check.h"
#include "tests/support/rig.h"

enum { OFF = 0x80, ON = 0x90, CONTROLLER = 0xB0, BEND = 0xE0 };
enum { VOLUME = 7, SUSTAIN = 64, ALL_SOUND_OFF = 120, ALL_NOTES_OFF = 123 };

static MlsaHost* synth(const char* settings) {
  return rig("vocoder", RATE, text_of("source=Off carrier=Synth detune=0 %s", settings));
}

static Signal listen(MlsaHost* host, double seconds) {
  return rig_play(host, silence(seconds, RATE), silence(seconds, RATE));
}

static Signal after(MlsaHost* host, int status, int first, int second) {
  mlsa_host_send_midi(host, 0, status, first, second);
  return part(listen(host, 0.6), 0.2, 0.6);
}

static double key_hz(double key) {
  return 440 * exp2((key - 69) / 12);
}

TEST(a_note_starts_on_its_time_stamp) {
  MlsaHost* host = synth("");
  mlsa_host_send_midi(host, 777, ON, 60, 100);
  const Signal out = listen(host, 0.1);
  assert_below(peak((Signal){out.x, 777, RATE}), 0);
  assert_true(out.x[777] != 0);
}

TEST(a_high_note_is_in_tune_and_free_of_aliases_with_every_wave) {
  const double hz = key_hz(93);
  for (int wave = 0; wave < 3; ++wave) {
    const Signal spectrum = spectrum_of(after(synth(text_of("wave=%d", wave)), ON, 93, 100), 8192);
    assert_near(cents_between(peak_hz(spectrum, 0.8 * hz, 1.2 * hz), hz), 0, 1);
    for (int k = 0; k < 9; ++k) {
      assert_below(band_db(spectrum, (k + 0.1) * hz, (k + 0.9) * hz) - band_db(spectrum, 0, RATE),
                   -70);
    }
  }
}

TEST(the_waves_have_their_fourier_series) {
  const double second_harmonic[] = {0.5, 0, cos(0.1 * MLSA_PI)};
  for (int wave = 0; wave < 3; ++wave) {
    const Signal spectrum = spectrum_of(after(synth(text_of("wave=%d", wave)), ON, 69, 100), 8192);
    assert_near(pow(10, (band_db(spectrum, 800, 960) - band_db(spectrum, 360, 520)) / 20),
                second_harmonic[wave], 0.01);
  }
}

TEST(velocity_sets_the_level_and_bend_the_pitch) {
  MlsaHost* host = synth("");
  assert_near(level_db(after(host, ON, 69, 50)) - level_db(after(synth(""), ON, 69, 100)), -6.02,
              0.1);
  assert_near(peak_hz(spectrum_of(after(host, BEND, 0, 0), 16384), 300, 500), key_hz(67), 0.3);
}

TEST(the_pedal_holds_notes_and_all_notes_off_ends_them) {
  MlsaHost* host = synth("");
  after(host, ON, 60, 100);
  after(host, CONTROLLER, SUSTAIN, 127);
  assert_above(level_db(after(host, OFF, 60, 0)), -30);
  assert_below(peak(after(host, CONTROLLER, SUSTAIN, 0)), 0);
  assert_above(level_db(after(host, ON, 64, 100)), -30);
  assert_below(peak(after(host, CONTROLLER, ALL_NOTES_OFF, 0)), 0);
}

static double key_heard(Signal signal) {
  return 69 + cents_between(peak_hz(spectrum_of(signal, 16384), 100, 1000), 440) / 100;
}

TEST(keys_bend_pedal_and_mode_messages_belong_to_their_channel) {
  const int others[][3] = {{OFF, 69, 0},
                           {BEND, 0, 0},
                           {CONTROLLER, ALL_NOTES_OFF, 0},
                           {CONTROLLER, ALL_SOUND_OFF, 0},
                           {CONTROLLER, SUSTAIN, 127}};
  MlsaHost* host = synth("");
  after(host, ON + 3, 69, 100);
  after(host, ON + 15, 69, 100);
  FOR_EACH (other, others) {
    assert_near(key_heard(after(host, (*other)[0] + 15, (*other)[1], (*other)[2])), 69, 0.02);
  }
  assert_below(peak(after(host, OFF + 3, 69, 0)), 0);
}

TEST(rpn_0_sets_the_bend_range_and_no_other_parameter_does) {
  const int steps[][2] = {{6, 24}, {101, 0}, {100, 0}, {6, 7}, {38, 50}, {100, 1},
                          {6, 64}, {100, 0}, {99, 0},  {6, 1}, {121, 0}, {6, 3}};
  MlsaHost* host = synth("");
  FOR_EACH (step, steps) mlsa_host_send_midi(host, 0, CONTROLLER, (*step)[0], (*step)[1]);
  after(host, ON, 69, 100);
  assert_near(key_heard(after(host, BEND, 0, 0)), 61.5, 0.02);
}

TEST(all_notes_off_waits_for_the_pedal_and_all_sound_off_does_not) {
  MlsaHost* host = synth("");
  after(host, CONTROLLER, SUSTAIN, 127);
  after(host, ON, 60, 100);
  assert_above(level_db(after(host, CONTROLLER, ALL_NOTES_OFF, 0)), -30);
  mlsa_host_send_midi(host, 0, CONTROLLER, ALL_SOUND_OFF, 0);
  assert_below(peak(part(listen(host, 0.1), 0.01, 0.1)), 0);
}

TEST(sixteen_notes_sound_and_the_seventeenth_steals_the_oldest) {
  MlsaHost* host = synth("gain=-12");
  for (int key = 60; key < 76; ++key) mlsa_host_send_midi(host, 0, ON, key, 100);
  const Signal spectrum = spectrum_of(after(host, ON, 76, 100), 16384);
  for (int key = 60; key <= 76; ++key) {
    const double db = band_db(spectrum, key_hz(key - 0.4), key_hz(key + 0.4));
    assert_between(db, key == 60 ? -200 : -45, key == 60 ? -60 : -25);  // some meet a harmonic
  }
}

TEST(stealing_makes_no_step) {
  // Low saws are nearly straight, so a step would stand out of the second difference.
  for (int when = 100; when < 1000; when += 200) {
    MlsaHost* host = synth("gain=-12");
    for (int key = 0; key < 16; ++key) mlsa_host_send_midi(host, 0, ON, key, key ? 1 : 127);
    listen(host, 0.1);
    mlsa_host_send_midi(host, when, ON, 20, 40);
    const float* x = listen(host, 0.1).x + when;
    assert_below(fabsf(x[1] - x[-1]), 0.02 * fabsf(x[-1]) + 0.001);
  }
}

TEST(neither_a_notes_start_nor_a_jump_of_volume_makes_a_step) {
  for (int when = 100; when < 1000; when += 200) {
    MlsaHost* host = synth("gain=-12");
    mlsa_host_send_midi(host, when, ON, 12, 127);
    const Signal note = listen(host, 0.2);
    assert_below(peak((Signal){note.x + when, RATE / 2000, RATE}), 0.15 * peak(note));
    mlsa_host_send_midi(host, when, CONTROLLER, VOLUME, 0);
    const float* x = listen(host, 0.1).x + when;
    assert_below(fabsf(x[1] - x[-1]), 0.02 * fabsf(x[-1]) + 0.001);
  }
}

TEST(detune_spreads_the_unison_from_left_to_right) {
  MlsaHost* host = rig("vocoder-stereo", RATE, "source=Off carrier=Synth detune=50");
  mlsa_host_send_midi(host, 0, ON, 93, 100);
  mlsa_host_run(host, MLSA_HOST_MAX_BLOCK);
  for (int side = -1; side <= 1; side += 2) {
    float* out = mlsa_host_port(host, side < 0 ? "out_l" : "out_r")->buffer;
    const Signal spectrum = spectrum_of((Signal){out, MLSA_HOST_MAX_BLOCK, RATE}, 8192);
    const double here = key_hz(93 + 0.5 * side);
    const double there = key_hz(93 - 0.5 * side);
    assert_above(
        band_db(spectrum, here - 15, here + 15) - band_db(spectrum, there - 15, there + 15), 20);
  }
}
