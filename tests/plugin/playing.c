// SPDX-License-Identifier: GPL-2.0-or-later
// MIDI as it is really played, on the instrument and on Voice.

#include "tests/support/check.h"
#include "tests/support/rig.h"

enum { OFF = 0x80, ON = 0x90, CONTROLLER = 0xB0, BEND = 0xE0 };

static const Setup PLAYERS[] = {{"vocoder-synth", "detune=0 sub=0"},
                                {"vocoder-synth", "detune=0 sub=0 notes=Mono"},
                                {"voice", "melody=MIDI"}};

static MlsaHost* player(const Setup* setup) {
  in_case("%s %s", setup->plugin, setup->settings);
  return rig(setup->plugin, RATE, setup->settings);
}

static Signal run_for(MlsaHost* host, double seconds) {
  const Signal voice = vowel(200, seconds, RATE);
  return rig_play(host, voice, voice);
}

static Signal settled(MlsaHost* host) {
  return part(run_for(host, 0.6), 0.3, 0.6);
}

static double key_near(Signal signal, double key) {
  const double hz = mlsa_key_to_hz((float)key);
  return key +
         cents_between(peak_hz(spectrum_of(signal, signal.count), hz / 1.4, hz * 1.4), hz) / 100;
}

static void set_parameter(MlsaHost* host, int channel, int number, int value) {
  mlsa_host_send_midi(host, 0, CONTROLLER + channel, 101, 0);
  mlsa_host_send_midi(host, 0, CONTROLLER + channel, 100, number);
  mlsa_host_send_midi(host, 0, CONTROLLER + channel, 6, value);
}

TEST(the_instrument_needs_only_keys_and_a_voice_and_doubles_a_high_note) {
  MlsaHost* host = rig("vocoder-synth", RATE, "");
  assert_null(mlsa_host_port(host, "mix"));
  assert_below(peak(settled(host)), 0);
  mlsa_host_send_midi(host, 0, ON, 72, 100);
  assert_near(key_near(settled(host), 48), 48, 0.05);
}

TEST(a_note_that_starts_just_before_the_last_one_ends_sounds_until_its_own_end) {
  FOR_EACH (setup, PLAYERS) {
    MlsaHost* host = player(setup);
    for (int overlap_ms = 0; overlap_ms <= 20; overlap_ms += 10) {
      mlsa_host_send_midi(host, 0, ON, 57, 100);
      run_for(host, 0.1);
      mlsa_host_send_midi(host, 0, ON, 57, 100);
      if (overlap_ms > 0) run_for(host, overlap_ms / 1000.0);
      mlsa_host_send_midi(host, 0, OFF, 57, 0);
      assert_above(level_db(settled(host)), -35);
      mlsa_host_send_midi(host, 0, ON, 57, 100);  // struck twice and lifted once
      run_for(host, 0.1);
      mlsa_host_send_midi(host, 0, OFF, 57, 0);
      assert_below(level_db(settled(host)), -80);
    }
  }
}

TEST(mono_glides_only_between_keys_that_overlap) {
  for (int overlaps = 0; overlaps <= 1; ++overlaps) {
    MlsaHost* host = rig("vocoder-synth", RATE, "source=Off detune=0 sub=0 notes=Mono glide=1000");
    mlsa_host_send_midi(host, 0, ON, 69, 100);
    run_for(host, 0.1);
    if (!overlaps) mlsa_host_send_midi(host, 0, OFF, 69, 0);
    mlsa_host_send_midi(host, 0, ON, 73, 100);
    assert_near(key_near(part(run_for(host, 0.1), 0.02, 0.1), 71), overlaps ? 69.2 : 73, 0.2);
  }
}

TEST(in_an_mpe_zone_members_bend_far_and_the_manager_bends_and_holds_them_all) {
  FOR_EACH (setup, PLAYERS) {
    for (int manager = 0; manager <= 15; manager += 15) {
      MlsaHost* host = player(setup);
      set_parameter(host, manager, 6, 10);
      mlsa_host_send_midi(host, 0, ON + 9, 60, 100);
      mlsa_host_send_midi(host, 0, BEND + 9, 0, 72);
      assert_near(key_near(settled(host), 66), 66, 0.05);
      set_parameter(host, 7, 0, 24);
      mlsa_host_send_midi(host, 0, BEND + manager, 0, 96);
      mlsa_host_send_midi(host, 0, CONTROLLER + manager, 64, 127);
      mlsa_host_send_midi(host, 0, OFF + 9, 60, 0);
      assert_near(key_near(settled(host), 64), 64, 0.05);
      mlsa_host_send_midi(host, 0, CONTROLLER + manager, 64, 0);
      assert_below(level_db(settled(host)), -80);
    }
  }
}

TEST(volume_and_expression_set_the_level_of_a_chord) {
  FOR_EACH (setup, PLAYERS) {
    MlsaHost* host = player(setup);
    for (int key = 55; key <= 63; key += 4) mlsa_host_send_midi(host, 0, ON, key, 100);
    const double usual_db = level_db(settled(host));
    mlsa_host_send_midi(host, 0, CONTROLLER, 7, 50);
    assert_near(level_db(settled(host)) - usual_db, -12, 1);
    mlsa_host_send_midi(host, 0, CONTROLLER, 11, 90);
    assert_near(level_db(settled(host)) - usual_db, -18, 1);
  }
}
