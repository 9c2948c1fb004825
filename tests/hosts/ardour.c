// SPDX-License-Identifier: GPL-2.0-or-later
// A project in headless Ardour: built and saved by ardour.lua, then reopened and exported.
//
// Ardour runs its plugins for a varying number of blocks before the song starts. That shifts their
// analysis frames and oscillators against the song, so two exports may differ. All plugins of one
// export run for the same time, so the project holds both formats, each in channels of its own.

#include <sndfile.h>
#include <stdlib.h>

#include "tests/support/check.h"
#include "tests/support/rig.h"
#include "tests/support/shell.h"

enum { NONE = 0, MONO_ON_STEREO = 3, CASES = 10, FORMAT = SF_FORMAT_WAV | SF_FORMAT_FLOAT };

typedef struct {
  const char* name;
  Signal samples;
  int skipped;  ///< A case that this channel does not play, or NONE.
} Channel;

static Signal slot(Channel channel, int number, double from_seconds, double to_seconds) {
  in_case("%s, case %d", channel.name, number);
  return part(channel.samples, 2 * (number - 1) + from_seconds, 2 * (number - 1) + to_seconds);
}

static double formant_hz(Signal signal) {
  return peak_hz(spectrum_of(signal, 512), 400, 2500);
}

// The FPU flags limit Ardour to SSE2. With AVX-512, Ardour 7.3 mixes past the end of a buffer at
// some addresses, which can crash it or spoil samples of the export.
// Meson has the heap overwritten in tests, which slows Ardour down.
static const char ARDOUR[] =
    "ARDOUR_FPU_FLAGS=15 MALLOC_PERTURB_=0 HOME=$PWD XDG_CONFIG_HOME=$PWD XDG_CACHE_HOME=$PWD "
    "timeout 100 $(ls "
    "/usr/bin/ardour?";

static const char WITH_CRASH_REPORT[] = "LD_PRELOAD=\"$MLSA_BUILD/tests/crash_report.so\"";

// Whether a program crashed, and the stack that it reported has no frame in a plugin of ours.
static bool crashed_outside_our_code(Outcome outcome) {
  enum { BY_SIGNAL = 128 };
  const char* stack = strstr(outcome.text, "Stack of the crash:");
  return outcome.status >= BY_SIGNAL && stack && !strcasestr(stack, "/mlsa.");
}

// A crash in Ardour's own code says nothing about the plugins, so it alone is tried again.
static void export_project(void) {
  enum { TRIES = 8 };
  Outcome outcome = {0};
  for (int i = 0; i == 0 || (i < TRIES && crashed_outside_our_code(outcome)); ++i) {
    outcome = shell("rm -f out.wav; %s %s-export) -b float -s %d -o out.wav project test; exit $?",
                    WITH_CRASH_REPORT, ARDOUR, RATE);
  }
  if (outcome.status != 0) fail_msg("status %d: %s", outcome.status, outcome.text);
  assert_null(strstr(outcome.text, "unknown property"));
}

TEST(only_a_crash_that_is_shown_to_be_elsewhere_is_tried_again) {
  const Outcome elsewhere = shell("%s sh -c 'kill -SEGV $$'; exit $?", WITH_CRASH_REPORT);
  assert_true(crashed_outside_our_code(elsewhere));
  assert_false(crashed_outside_our_code(
      (Outcome){elsewhere.status, text_of("%s/lv2/mlsa.lv2/mlsa.so(+0x1f0)", elsewhere.text)}));
  assert_false(crashed_outside_our_code(shell("sh -c 'kill -SEGV $$'; exit $?")));
}

// Writes the files that the project plays, and returns the carrier.
static Signal prepare_folder(void) {
  enter_empty_folder();
  const Signal carrier = noise(1, 1.8, RATE);
  save("mono.wav", carrier, FORMAT, 1);
  save("stereo.wav", carrier, FORMAT, 2);
  save("voice.wav", resonate(noise(2, 2 * CASES, RATE), 1000, 150), FORMAT, 1);
  succeed(
      "for v in 7 8; do mkdir -p ardour$v/scripts; cp \"$MLSA_SOURCE/tests/hosts/hold_a3.lua\" "
      "ardour$v/scripts; done");
  return carrier;
}

// Without a window Ardour lists only the VST3 plugins that were scanned after their last change.
static void install_vst3(void) {
  succeed("mkdir .vst3; cp -r \"$MLSA_BUILD/formats/vst3/bundle/mlsa.vst3\" .vst3");
  succeed("touch -d '1 hour ago' .vst3/*/*/*/mlsa.so");
  succeed(
      "libs=$(ls -d /usr/lib/ardour?); XDG_CACHE_HOME=$PWD LD_LIBRARY_PATH=$libs "
      "$libs/ardour-vst3-scanner -f \"$PWD/.vst3/mlsa.vst3\"");
}

static void save_project(void) {
  const char* said =
      shell("%s-lua) \"$MLSA_SOURCE/tests/hosts/ardour.lua\" </dev/null", ARDOUR).text;
  assert_contains(said, "The project is saved.");
  assert_null(strstr(said, "unknown property"));
  const char* const formats[] = {"lv2", "vst3"};
  FOR_EACH (format, formats) {
    const char* count = succeed("grep -c '<Processor .* type=\"%s\"' project/test.ardour", *format);
    assert_int_equal(strtol(count, NULL, 10), CASES);
  }
}

// `side` is the gain of this channel in stereo.wav.
static void assert_each_case_sounds_right(Channel channel, Signal carrier, double side) {
  const Signal wanted = part(carrier, 0.2, 1.6);
  assert_near(formant_hz(slot(channel, 1, 0.2, 0.8)), 1000, 60);
  assert_near(formant_hz(slot(channel, 1, 1.1, 1.7)), 1500, 90);
  for (int number = 2; number <= 4; ++number) {
    if (number == channel.skipped) continue;
    assert_near(formant_hz(slot(channel, number, 0.2, 1.6)), 1000, 60);
    assert_between(level_db(slot(channel, number, 0.2, 1.6)), -26, -16);
  }
  assert_below(difference_db(slot(channel, 5, 0.2, 1.6), scale(wanted, side)), -80);
  assert_below(difference_db(slot(channel, 6, 0.2, 1.6), scale(wanted, side * pow(10, -6 / 20.0))),
               -80);
  assert_below(difference_db(at_level(slot(channel, 7, 0.2, 1.6), 0), at_level(wanted, 0)), -80);
  assert_near(peak_hz(spectrum_of(slot(channel, 8, 0.2, 1.6), 16384), 100, 330), 220, 1);
  assert_above(level_db(slot(channel, 8, 0.2, 1.6)), -30);
  assert_below(difference_db(slot(channel, 9, 0.2, 1.6), scale(wanted, side)), -80);
  assert_near(peak_hz(spectrum_of(slot(channel, 10, 0.2, 1.6), 16384), 100, 330), 220, 2);
  assert_near(formant_hz(slot(channel, 10, 0.2, 1.6)), 1000, 130);
}

// The formats deliver automation in different ways, so they are compared while no control moves.
// The first case changes alpha at 0.9 s. The last ends its bypass as its slot begins, which is also
// where the slot before it ends.
static void assert_the_same(Channel lv2, Channel vst3) {
  for (int number = 1; number <= CASES; ++number) {
    if (number == vst3.skipped) continue;
    const double from = number == CASES ? 0.2 : 0;
    double to = 2;
    if (number == 1) to = 0.85;
    if (number == CASES - 1) to = 1.95;
    assert_same_samples(slot(lv2, number, from, to), slot(vst3, number, from, to));
  }
}

TEST(a_saved_project_exports_with_sidechain_automation_bypass_and_midi_alike_in_lv2_and_vst3) {
  const Signal carrier = prepare_folder();
  install_vst3();
  save_project();
  export_project();
  const Channel lv2[] = {{"LV2, left", load("out.wav", 0), NONE},
                         {"LV2, right", load("out.wav", 1), NONE}};
  // Ardour runs a mono VST3 on the left of a stereo track alone.
  const Channel vst3[] = {{"VST3, left", load("out.wav", 2), NONE},
                          {"VST3, right", load("out.wav", 3), MONO_ON_STEREO}};
  for (int i = 0; i < 2; ++i) {
    assert_each_case_sounds_right(lv2[i], carrier, i ? 0.5 : 1);
    assert_each_case_sounds_right(vst3[i], carrier, i ? 0.5 : 1);
    assert_the_same(lv2[i], vst3[i]);
  }
}
