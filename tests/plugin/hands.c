// SPDX-License-Identifier: GPL-2.0-or-later
// What a player's hands and feet do to the Vocoder: the mod wheel, aftertouch, slow notes and talk.

#include "tests/support/check.h"
#include "tests/support/rig.h"

enum { OFF = 0x80, ON = 0x90, KEY_PRESSURE = 0xA0, CONTROLLER = 0xB0, PRESSURE = 0xD0 };
enum { WHEEL = 1, ALL_SOUND_OFF = 120, RESET_CONTROLLERS = 121 };

static const char* const MODES[] = {"MIDI", "Mono"};

// The bare synth, with A5 held.
static MlsaHost* holding(const char* mode, const char* settings) {
  in_case("%s %s", mode, settings);
  MlsaHost* host = rig("vocoder", RATE,
                       text_of("source=Off carrier=Synth detune=0 notes=%s %s", mode, settings));
  mlsa_host_send_midi(host, 0, ON, 81, 100);
  return host;
}

static Signal listen(MlsaHost* host, double seconds) {
  return rig_play(host, silence(seconds, RATE), silence(seconds, RATE));
}

typedef struct {
  double cents;
  double hz;
} Vibrato;

static Vibrato vibrato_of(Signal note) {
  Signal cents = silence(1, 100);
  for (int i = 0; i < cents.count; ++i) {
    const Signal window = part(note, 0.1 + i / 100.0, 0.125 + i / 100.0);
    cents.x[i] = (float)cents_between(peak_hz(spectrum_of(window, window.count), 700, 1100), 880);
  }
  return (Vibrato){sqrt(2) * pow(10, level_db(cents) / 20),
                   peak_hz(spectrum_of(cents, 100), 2, 20)};
}

TEST(the_wheel_and_aftertouch_do_nothing_at_the_defaults) {
  const Signal voice = vowel(130, 0.3, RATE);
  MlsaHost* hosts[2];
  for (int i = 0; i < 2; ++i) {
    hosts[i] = rig("vocoder-synth", RATE, "");
    mlsa_host_send_midi(hosts[i], 0, ON, 45, 100);
  }
  mlsa_host_send_midi(hosts[1], 0, CONTROLLER, WHEEL, 127);
  mlsa_host_send_midi(hosts[1], 0, KEY_PRESSURE, 45, 127);
  mlsa_host_send_midi(hosts[1], 0, PRESSURE, 127, 0);
  assert_same_samples(rig_play(hosts[1], voice, voice), rig_play(hosts[0], voice, voice));
}

TEST(the_wheel_of_a_notes_own_channel_gives_it_a_singers_vibrato) {
  FOR_EACH (mode, MODES) {
    MlsaHost* host = holding(*mode, "vibrato=80");
    mlsa_host_send_midi(host, 0, CONTROLLER + 1, WHEEL, 127);
    assert_below(vibrato_of(listen(host, 1.2)).cents, 3);
    mlsa_host_send_midi(host, 0, CONTROLLER, WHEEL, 64);
    const Vibrato vibrato = vibrato_of(listen(host, 1.2));
    assert_near(vibrato.cents, 40, 3);
    assert_between(vibrato.hz, 5, 6.5);
  }
}

static double formant_semitones(MlsaHost* host) {
  const Signal voice = resonate(noise(1, 1, RATE), 800, 120);
  const Signal out = part(rig_play(host, noise(2, 1, RATE), voice), 0.2, 1);
  return cents_between(peak_hz(spectrum_of(out, 1024), 300, 2500), 800) / 100;
}

TEST(aftertouch_of_a_channel_or_a_key_moves_the_formants_on_top_of_alpha) {
  MlsaHost* host = rig("vocoder", RATE, "touch=-8 alpha=0.4454");  // 5 semitones up
  mlsa_host_send_midi(host, 0, ON, 45, 100);
  assert_near(formant_semitones(host), 5, 1);
  mlsa_host_send_midi(host, 0, KEY_PRESSURE, 45, 64);
  assert_near(formant_semitones(host), 1, 1);
  mlsa_host_send(host, 0, host->uris.midi_event, (const uint8_t[]){PRESSURE, 127}, 2);
  assert_near(formant_semitones(host), -3, 1);
  mlsa_host_send_midi(host, 0, CONTROLLER, RESET_CONTROLLERS, 0);
  assert_near(formant_semitones(host), 5, 1);
  mlsa_host_send_midi(host, 0, KEY_PRESSURE, 45, 127);
  mlsa_host_send_midi(host, 0, OFF, 45, 0);
  assert_near(formant_semitones(host), 5, 1);
}

TEST(a_slow_note_takes_its_time_to_rise_and_to_fall_and_then_ends) {
  FOR_EACH (mode, MODES) {
    MlsaHost* host = holding(*mode, "note_attack=400 note_release=600");
    const Signal rise = listen(host, 0.6);
    const double full_db = level_db(part(rise, 0.5, 0.6));
    assert_near(level_db(part(rise, 0.19, 0.21)) - full_db, -6, 0.5);
    assert_near(level_db(part(rise, 0.4, 0.42)) - full_db, 0, 0.3);
    mlsa_host_send_midi(host, 0, OFF, 81, 0);
    const Signal fall = listen(host, 0.8);
    assert_near(level_db(part(fall, 0.29, 0.31)) - full_db, -15, 2);
    assert_below(peak(part(fall, 0.66, 0.8)), 0);
  }
}

TEST(all_sound_off_ends_a_long_release) {
  FOR_EACH (mode, MODES) {
    MlsaHost* host = holding(*mode, "note_release=5000");
    listen(host, 0.1);
    mlsa_host_send_midi(host, 0, OFF, 81, 0);
    assert_above(level_db(part(listen(host, 0.3), 0.2, 0.3)), -25);
    mlsa_host_send_midi(host, 0, CONTROLLER, ALL_SOUND_OFF, 0);
    assert_below(peak(part(listen(host, 0.2), 0.1, 0.2)), 0);
  }
}

TEST(talk_fades_to_the_plain_voice_whatever_the_settings) {
  const Signal voice = at_level(sine(200, 0.6, RATE), -20);
  const Signal other = at_level(sine(310, 0.6, RATE), -20);
  const char* const cases[] = {"", "gain=12 mix=40", "timing=Aligned", "source=Off",
                               "source=Input carrier=Sidechain gain=-9 timing=Aligned"};
  FOR_EACH (settings, cases) {
    in_case("%s", *settings);
    MlsaHost* host = rig("vocoder", RATE, *settings);
    const Signal out = strstr(*settings, "Input")
                           ? rig_play_changing(host, voice, other, 0.3, "talk=1")
                           : rig_play_changing(host, other, voice, 0.3, "talk=1");
    const Signal wanted = delay(voice, (int)rig_get(host, "latency"));
    assert_below(difference_db(part(out, 0.4, 0.6), part(wanted, 0.4, 0.6)), -50);
    assert_below(click_db(part(out, 0.2, 0.6)), -55);
  }
}
