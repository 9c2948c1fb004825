// SPDX-License-Identifier: GPL-2.0-or-later
// A project in headless Ardour: built and saved by ardour.lua, then reopened and exported.

#include <sndfile.h>
#include <stdlib.h>

#include "tests/support/check.h"
#include "tests/support/rig.h"
#include "tests/support/shell.h"

enum { MONO_ON_STEREO = 3, CASES = 10, FORMAT = SF_FORMAT_WAV | SF_FORMAT_FLOAT };

static Signal slot(int channel, int number, double from_seconds, double to_seconds) {
  in_case("case %d, channel %d", number, channel);
  return part(load("out.wav", channel), 2 * (number - 1) + from_seconds,
              2 * (number - 1) + to_seconds);
}

static double formant_hz(Signal signal) {
  return peak_hz(spectrum_of(signal, 512), 400, 2500);
}

// Meson has the heap overwritten in tests, which slows Ardour down.
static const char ARDOUR[] =
    "MALLOC_PERTURB_=0 HOME=$PWD XDG_CONFIG_HOME=$PWD XDG_CACHE_HOME=$PWD timeout 100 $(ls "
    "/usr/bin/ardour?";

static const char WITH_CRASH_REPORT[] = "LD_PRELOAD=\"$MLSA_BUILD/tests/crash_report.so\"";

// Whether a program crashed, and the stack that it reported has no frame in a plugin of ours.
static bool crashed_outside_our_code(Outcome outcome) {
  enum { BY_SIGNAL = 128 };
  const char* stack = strstr(outcome.text, "Stack of the crash:");
  return outcome.status >= BY_SIGNAL && stack && !strcasestr(stack, "/mlsa.");
}

// Ardour 7's exporter crashes in some runs, whichever plugins the project holds.
static Pair export_project(const char* format) {
  enum { TRIES = 8 };
  Outcome outcome = {0};
  for (int i = 0; i == 0 || (i < TRIES && crashed_outside_our_code(outcome)); ++i) {
    outcome = shell("rm -f out.wav; %s %s-export) -b float -s %d -o out.wav %s test; exit $?",
                    WITH_CRASH_REPORT, ARDOUR, RATE, format);
  }
  if (outcome.status != 0) fail_msg("status %d: %s", outcome.status, outcome.text);
  assert_null(strstr(outcome.text, "unknown property"));
  return (Pair){load("out.wav", 0), load("out.wav", 1)};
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

// Into a folder with the format's name.
static void save_project(const char* format) {
  const char* said =
      shell("PLUGIN_FORMAT=%s %s-lua) \"$MLSA_SOURCE/tests/hosts/ardour.lua\" </dev/null", format,
            ARDOUR)
          .text;
  assert_contains(said, "The project is saved.");
  assert_null(strstr(said, "unknown property"));
  const char* count =
      succeed("grep -ic '<Processor .* type=\"%s\"' %s/test.ardour", format, format);
  assert_int_equal(strtol(count, NULL, 10), CASES);
}

static void assert_each_case_sounds_right(Signal carrier) {
  const Signal wanted = part(carrier, 0.2, 1.6);
  for (int channel = 0; channel < 2; ++channel) {
    assert_near(formant_hz(slot(channel, 1, 0.2, 0.8)), 1000, 60);
    assert_near(formant_hz(slot(channel, 1, 1.1, 1.7)), 1500, 90);
    for (int number = 2; number <= 4; ++number) {
      assert_near(formant_hz(slot(channel, number, 0.2, 1.6)), 1000, 60);
      assert_between(level_db(slot(channel, number, 0.2, 1.6)), -26, -16);
    }
    const double side = channel ? 0.5 : 1;
    assert_below(difference_db(slot(channel, 5, 0.2, 1.6), scale(wanted, side)), -80);
    assert_below(
        difference_db(slot(channel, 6, 0.2, 1.6), scale(wanted, side * pow(10, -6 / 20.0))), -80);
    assert_below(difference_db(at_level(slot(channel, 7, 0.2, 1.6), 0), at_level(wanted, 0)), -80);
    assert_near(peak_hz(spectrum_of(slot(channel, 8, 0.2, 1.6), 16384), 100, 330), 220, 1);
    assert_above(level_db(slot(channel, 8, 0.2, 1.6)), -30);
    assert_below(difference_db(slot(channel, 9, 0.2, 1.6), scale(wanted, side)), -80);
    assert_near(peak_hz(spectrum_of(slot(channel, 10, 0.2, 1.6), 16384), 100, 330), 220, 2);
    assert_near(formant_hz(slot(channel, 10, 0.2, 1.6)), 1000, 130);
  }
}

// Ardour treats the formats apart in two ways. It runs a mono VST3 on the left of a stereo track
// alone, and it moves an LV2's bypass, which opens the last case, at another sample.
static bool are_the_same(Pair lv2, Pair vst3) {
  int differences = 0;
  for (int number = 1; number <= CASES; ++number) {
    const double from = 2 * (number - 1) + (number == CASES ? 0.2 : 0);
    differences +=
        count_differences(part(lv2.left, from, 2 * number), part(vst3.left, from, 2 * number));
    if (number == MONO_ON_STEREO) continue;
    differences +=
        count_differences(part(lv2.right, from, 2 * number), part(vst3.right, from, 2 * number));
  }
  return differences == 0;
}

// Ardour runs plugins for a varying number of blocks before an export, which shifts their analysis
// frames against the song. Only exports that happen to start alike can be the same.
static bool some_exports_are_the_same(Pair first_lv2) {
  enum { TRIES = 12 };
  Pair lv2[TRIES] = {first_lv2};
  Pair vst3[TRIES];
  for (int last = 0; last < TRIES; ++last) {
    if (last > 0) lv2[last] = export_project("LV2");
    vst3[last] = export_project("VST3");
    for (int i = 0; i <= last; ++i) {
      if (are_the_same(lv2[i], vst3[last]) || are_the_same(lv2[last], vst3[i])) return true;
    }
  }
  return false;
}

TEST(a_saved_project_exports_with_sidechain_automation_bypass_and_midi_alike_in_lv2_and_vst3) {
  const Signal carrier = prepare_folder();
  save_project("LV2");
  const Pair lv2 = export_project("LV2");
  assert_each_case_sounds_right(carrier);
  install_vst3();
  save_project("VST3");
  assert_true(some_exports_are_the_same(lv2));
}
