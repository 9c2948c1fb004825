// SPDX-License-Identifier: GPL-2.0-or-later
// Voice's backing singers: chords, keys, doubles, and what makes them other people.

#include "cli/host/presets.h"
#include "tests/support/check.h"
#include "tests/support/recordings.h"
#include "tests/support/singer.h"

enum { OFF = 0x80, ON = 0x90, CONTROLLER = 0xB0 };

static const char* const ENGINES[] = {"MLSA",    "Subband",          "Tract",
                                      "Natural", "MLSA timing=Live", "Natural timing=Live"};

static Signal note(double key, double seconds) {
  return vowel(mlsa_key_to_hz((float)key), seconds, RATE);
}

static Signal wavering(double key, double cents, double seconds) {
  const Signal hz = silence(seconds, RATE);
  for (int i = 0; i < hz.count; ++i) {
    hz.x[i] = mlsa_key_to_hz((float)(key + cents / 100 * sin(2 * MLSA_PI * 5.5 * i / RATE)));
  }
  return resonate(harmonics(&hz, 1), 700, 300);
}

// A 0 ends the keys.
static void send(MlsaHost* host, int status, const int* keys) {
  for (; *keys; ++keys) mlsa_host_send_midi(host, 0, status, *keys, 100);
}

static double key_db(Signal spectrum, int key) {
  const double hz = mlsa_key_to_hz((float)key);
  return band_db(spectrum, 0.985 * hz, 1.015 * hz);
}

typedef struct {
  double mean;
  double deviation;
} Keys;

static Keys keys_in(Signal signal, double from_seconds) {
  const Signal keys = part(keys_of(signal), from_seconds, (double)signal.count / RATE - 0.08);
  double sum = 0;
  double squares = 0;
  for (int i = 0; i < keys.count; ++i) {
    sum += keys.x[i];
    squares += (double)keys.x[i] * keys.x[i];
  }
  return (Keys){sum / keys.count, sqrt(fmax(squares / keys.count - pow(sum / keys.count, 2), 0))};
}

// The one line that is heard over middle C.
static double heard_key(MlsaHost* host) {
  const Signal in = note(60, 0.6);
  return keys_in(rig_play(host, in, in), 0.35).mean;
}

static MlsaHost* chord_rig(const char* settings) {
  return voice_rig("Natural", text_of("scale=Major harmony_source=Chord lead=0 %s", settings));
}

static void pass(MlsaHost* host, double seconds) {
  const Signal in = note(60, seconds);
  rig_play(host, in, in);
}

TEST(a_harmony_takes_the_nearest_tone_of_the_last_chord_on_its_own_side) {
  const struct {
    const char* settings;
    int chord[4];
    int wanted;
  } cases[] = {{"harmony_1=2", {0}, 64},          {"harmony_1=2", {41, 45, 48}, 65},
               {"harmony_1=2", {80, 84, 87}, 63}, {"harmony_1=-2", {48, 52, 55}, 55},
               {"harmony_1=1", {49, 53, 56}, 65}, {"harmony_1=-1", {48, 53, 57}, 57},
               {"harmony_1=4", {53, 57, 48}, 65}, {"harmony_1=4 scale=Off", {41, 45, 48}, 65}};
  FOR_EACH (c, cases) {
    MlsaHost* host = chord_rig(c->settings);
    send(host, ON, c->chord);
    send(host, OFF, c->chord);
    assert_near(heard_key(host), c->wanted, 0.1);
  }
}

TEST(a_tone_of_the_chord_is_in_tune_even_if_the_lead_is_not) {
  MlsaHost* host = chord_rig("scale=Off harmony_1=4");
  send(host, ON, (int[]){48, 52, 55, 0});
  assert_near(keys_in(sing(host, note(60.3, 1.2)), 0.8).mean, 64, 0.1);
}

TEST(two_harmonies_never_share_a_tone) {
  MlsaHost* host = chord_rig("harmony_1=3 harmony_2=2");
  send(host, ON, (int[]){41, 45, 48, 0});
  const Signal spectrum = spectrum_of(part(sing(host, note(60, 0.8)), 0.3, 0.8), 16384);
  assert_near(key_db(spectrum, 65), key_db(spectrum, 69), 10);
}

TEST(a_rolled_or_overlapping_chord_counts_as_one) {
  const int f_major[] = {41, 45, 48, 0};
  MlsaHost* host = chord_rig("harmony_1=-2");
  for (int i = 1; i < 4; ++i) {
    send(host, ON, (int[]){f_major[i % 3], 0});
    pass(host, 0.03);
    send(host, OFF, f_major);
    pass(host, 0.04);
  }
  assert_near(heard_key(host), 57, 0.1);
  send(host, ON, f_major);
  pass(host, 0.3);
  send(host, ON, (int[]){43, 52, 0});  // C is common to both
  pass(host, 0.15);
  send(host, OFF, (int[]){41, 45, 0});
  assert_near(heard_key(host), 55, 0.1);
  send(host, OFF, (int[]){43, 0});
  assert_near(heard_key(host), 55, 0.1);
}

TEST(the_first_key_of_a_roll_does_not_move_the_harmony) {
  MlsaHost* host = chord_rig("harmony_1=2");
  send(host, ON, (int[]){48, 52, 55, 0});
  send(host, OFF, (int[]){48, 52, 55, 0});
  pass(host, 0.4);
  send(host, ON, (int[]){45, 0});
  const Signal in = note(60, 0.09);
  const Signal spectrum = spectrum_of(part(rig_play(host, in, in), 0.04, 0.09), 2400);
  assert_near(peak_hz(spectrum, 280, 500), mlsa_key_to_hz(64), 6);
}

TEST(a_harmony_holds_its_tone_while_a_hard_lead_warbles) {
  MlsaHost* host = chord_rig("harmony_1=2 retune=0");
  send(host, ON, (int[]){48, 52, 55, 0});
  const Keys keys = keys_in(sing(host, wavering(64.2, 80, 1.5)), 0.5);
  assert_near(keys.mean, 67, 0.1);
  assert_below(keys.deviation, 0.2);
}

TEST(keys_are_sung_beside_a_tuned_lead_that_keeps_its_level) {
  const Signal in = note(57.3, 0.8);
  FOR_EACH (engine, ENGINES) {
    const Signal alone = steady_spectrum(*engine, "scale=Major", in);
    MlsaHost* host = voice_rig(*engine, "scale=Major harmony_source=Keys harmony_1=4");
    send(host, ON, (int[]){60, 66, 0});
    const Signal spectrum = spectrum_of(part(sing(host, in), 0.3, 0.7), 16384);
    assert_near(key_db(spectrum, 57), key_db(alone, 57), 1.5);
    assert_above(fmin(key_db(spectrum, 60), key_db(spectrum, 66)), key_db(spectrum, 64) + 15);
  }
}

// When the level of a note that starts at 0.3 s has come within 6 dB.
static double entry_seconds(Signal out) {
  const double full = peak(part(out, 0.45, 0.6));
  int i = 0;
  while (fabsf(out.x[i]) < full / 2) ++i;
  return (double)i / RATE;
}

TEST(a_humanised_singer_is_late_and_as_loud_in_every_engine) {
  const Signal in = join(silence(0.3, RATE), note(57, 0.4));
  FOR_EACH (engine, ENGINES) {
    const Signal exact = sing(voice_rig(*engine, "lead=0 harmony_1=3"), in);
    const Signal loose = sing(voice_rig(*engine, "lead=0 harmony_1=3 humanise=100"), in);
    assert_between(entry_seconds(loose) - entry_seconds(exact), 0.014, 0.034);
    assert_near(level_db(part(loose, 0.45, 0.7)), level_db(part(exact, 0.45, 0.7)), 2.5);
  }
}

TEST(a_singer_comes_in_a_little_differently_in_each_phrase) {
  double earliest = INFINITY;
  double latest = 0;
  MlsaHost* host = voice_rig("Natural", "lead=0 harmony_1=3 humanise=100");
  const Signal phrase =
      add(join(silence(0.3, RATE), note(57, 0.4)), at_level(noise(1, 0.7, RATE), -70));
  for (int i = 0; i < 5; ++i) {
    const double entry = entry_seconds(sing(host, phrase));
    earliest = fmin(entry, earliest);
    latest = fmax(entry, latest);
  }
  assert_between(latest - earliest, 0.001, 0.006);
}

TEST(in_the_tract_a_singers_throat_differs_from_the_leads_too) {
  const Signal whisper = vowel(0, 1, RATE);
  const Signal exact = spectrum_of(sing(voice_rig("Tract", "lead=0 harmony_1=3"), whisper), 512);
  const Signal other =
      spectrum_of(sing(voice_rig("Tract", "lead=0 harmony_1=3 humanise=100"), whisper), 512);
  double least_db = INFINITY;
  double most_db = -INFINITY;
  for (int hz = 300; hz < 4000; hz += 300) {
    const double change_db = band_db(other, hz, hz + 300) - band_db(exact, hz, hz + 300);
    least_db = fmin(change_db, least_db);
    most_db = fmax(change_db, most_db);
  }
  assert_between(most_db - least_db, 6, 12);
}

TEST(each_singer_has_a_drift_and_a_throat_of_their_own) {
  const Signal held = note(57, 5);
  const Signal hiss = at_level(resonate(noise(1, 1, RATE), 1500, 100), -23);
  double formants_hz[2];
  Signal lines[2];
  for (int i = 0; i < 2; ++i) {
    const char* settings = text_of("lead=0 harmony_%d=3 humanise=100", i + 1);
    lines[i] = sing(voice_rig("Natural", settings), held);
    assert_near(keys_in(lines[i], 0.2).mean, 60, 0.06);
    assert_between(keys_in(lines[i], 0.2).deviation, 0.06, 0.15);
    formants_hz[i] =
        peak_hz(spectrum_of(sing(voice_rig("Natural", settings), hiss), 512), 1000, 2000);
  }
  assert_above(difference_db(lines[0], lines[1]), 0);
  assert_between(cents_between(formants_hz[0], formants_hz[1]), 80, 180);
}

TEST(backing_singers_leave_the_lead_and_the_latency_and_are_the_same_in_any_blocks) {
  const Signal in = part(recording("singFemale.aif"), 0, 1);
  FOR_EACH (engine, ENGINES) {
    MlsaHost* plain = voice_rig(*engine, "");
    MlsaHost* host = voice_rig(*engine, "humanise=100");
    assert_same_samples(sing(host, in), sing(plain, in));
    rig_set(host, "doubling=100 harmony_1=2");
    rig_restart(host);
    const Signal whole = rig_play(host, in, in);
    rig_restart(host);
    assert_same_samples(rig_play_blocks(host, in, in, (int[]){1, 77, 1000, -1}), whole);
    assert_near(rig_get(host, "latency"), rig_get(plain, "latency"), 0);
  }
  const Signal doubles = sing(voice_rig("Natural", "doubling=100 lead=0"), part(in, 0, 1));
  const Signal both = sing(voice_rig("Natural", "doubling=100"), in);
  assert_below(difference_db(part(add(both, scale(doubles, -1)), 0.4, 1), part(in, 0.4, 1)), -40);
}

TEST(the_doubles_stand_to_each_side_and_together_are_as_loud_as_the_singer) {
  const Signal in = part(recording("singFemale.aif"), 0, 2);
  FOR_EACH (engine, ENGINES) {
    in_case("%s", *engine);
    const Pair out = rig_play_pair(
        rig("voice-stereo", RATE, text_of("engine=%s lead=0 doubling=100 width=100", *engine)),
        (Pair){in, in});
    assert_near(level_db(out.left), level_db(in), 2);
    assert_near(level_db(out.right), level_db(in), 2);
    assert_near(difference_db(out.left, out.right), 3, 2);
  }
}

TEST(a_stack_does_not_pile_up_its_s) {
  const Signal hiss = at_level(resonate(noise(1, 0.6, RATE), 6000, 2000), -30);
  FOR_EACH (engine, ENGINES) {
    const Signal lead = sing(voice_rig(*engine, ""), hiss);
    const Signal stack = sing(
        voice_rig(
            *engine,
            "lead=80 harmony_1=2 harmony_2=4 harmony_level=42 doubling=100 humanise=100 gain=2"),
        hiss);
    assert_near(level_db(part(stack, 0.2, 0.6)), level_db(part(lead, 0.2, 0.6)), 2.5);
  }
}

TEST(singers_come_and_go_and_change_engines_without_a_click) {
  const Signal in = at_level(resonate(resonate(saw(200, 1.2, RATE), 400, 100), 400, 100), -23);
  const char* const changes[] = {"humanise=0", "humanise=100", "doubling=0", "timing=Live",
                                 "freeze=1"};
  FOR_EACH (change, changes) {
    MlsaHost* host = voice_rig("Natural", "harmony_1=4 humanise=50 doubling=50");
    in_case("%s", *change);
    const Signal out = rig_play_changing(host, in, in, 0.5, *change);
    assert_below(click_db(part(out, 0.4, 1.2)), -55);
    assert_near(level_db(part(out, 0.9, 1.2)), -22, 3);
  }
}

TEST(a_played_note_keeps_the_singers_vibrato_or_gets_the_wheels) {
  MlsaHost* host = voice_rig("Natural", "melody=MIDI expression=50");
  send(host, ON, (int[]){62, 0});
  const Keys kept = keys_in(sing(host, wavering(57.3, 60, 2)), 1);
  assert_near(kept.mean, 62, 0.06);
  assert_near(sqrt(2) * kept.deviation, 0.3, 0.06);
  rig_set(host, "expression=0 vibrato=50");
  mlsa_host_send_midi(host, 0, CONTROLLER, 1, 127);
  assert_near(sqrt(2) * keys_in(sing(host, note(57, 1.2)), 0.3).deviation, 0.5, 0.08);
}

TEST(a_release_bridges_the_gap_between_two_keys) {
  MlsaHost* host = voice_rig("MLSA", "melody=MIDI note_release=600 timing=Live");
  send(host, ON, (int[]){62, 0});
  pass(host, 0.3);
  send(host, OFF, (int[]){62, 0});
  const Signal in = note(60, 0.8);
  const Signal out = rig_play(host, in, in);
  assert_above(level_db(part(out, 0.08, 0.1)), -30);
  assert_below(level_db(part(out, 0.7, 0.8)), -80);
}

TEST(freeze_waits_for_a_note_holds_it_on_any_key_and_lets_go) {
  const Signal in =
      join(join(silence(0.1, RATE), note(45, 0.3)), at_level(noise(1, 0.6, RATE), -30));
  FOR_EACH (engine, ENGINES) {
    MlsaHost* host = voice_rig(*engine, "melody=MIDI freeze=1");
    send(host, ON, (int[]){50, 0});
    const Signal out = part(rig_play(host, in, in), 0.6, 1);
    assert_near(level_db(out), -23, 3);
    assert_below(stray_tone_db(spectrum_of(out, 16384), mlsa_key_to_hz(50)), -25);
    rig_set(host, "freeze=0");
    const Signal nothing = silence(0.5, RATE);
    assert_below(level_db(part(rig_play(host, nothing, nothing), 0.35, 0.5)), -80);
  }
}

TEST(in_the_backing_presets_the_lead_is_as_loud_as_the_singer_with_the_others_or_without) {
  const char* const presets[] = {"chord-trio", "keyboard-backing", "choir"};
  const Signal in = note(60, 0.8);
  FOR_EACH (preset, presets) {
    for (int alone = 0; alone < 2; ++alone) {
      MlsaHost* host = voice_rig("Natural", "");
      MlsaError error;
      assert_true(mlsa_preset_load(host, *preset, &error));
      rig_set(host, alone ? "doubling=0 harmony_level=0" : "doubling=0");
      send(host, ON, (int[]){53, 57, 65, 0});
      in_case("%s", *preset);
      assert_near(key_db(spectrum_of(part(sing(host, in), 0.3, 0.7), 16384), 60),
                  key_db(spectrum_of(in, 16384), 60), 0.5);
    }
  }
}
