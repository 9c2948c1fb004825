// A project in headless Ardour: built and saved by ardour.lua, then reopened and exported.

#include <sndfile.h>

#include "tests/support/check.h"
#include "tests/support/shell.h"

enum { CASES = 10, FORMAT = SF_FORMAT_WAV | SF_FORMAT_FLOAT };

static Signal slot(int channel, int number, double from_seconds, double to_seconds) {
  in_case("case %d, channel %d", number, channel);
  return part(load("out.wav", channel), 2 * (number - 1) + from_seconds,
              2 * (number - 1) + to_seconds);
}

static double formant_hz(Signal signal) {
  return peak_hz(spectrum_of(signal, 512), 400, 2500);
}

// Ardour 7's exporter dies of a signal in some runs, whichever plugins the project holds. Only that
// is tried again, and a crash of ours would come every time.
static const char* export_project(const char* ardour) {
  enum { TRIES = 8, BY_SIGNAL = 128 };
  Outcome outcome = {BY_SIGNAL, NULL};
  for (int i = 0; i < TRIES && outcome.status >= BY_SIGNAL; ++i) {
    outcome = shell("rm -f out.wav; %s-export) -b float -s %d -o out.wav project test; exit $?",
                    ardour, RATE);
  }
  if (outcome.status != 0) fail_msg("status %d: %s", outcome.status, outcome.text);
  return outcome.text;
}

TEST(a_saved_project_exports_with_its_sidechain_automation_bypass_latency_and_midi) {
  enter_empty_folder();
  const Signal carrier = noise(1, 1.8, RATE);
  save("mono.wav", carrier, FORMAT, 1);
  save("stereo.wav", carrier, FORMAT, 2);
  save("voice.wav", resonate(noise(2, 2 * CASES, RATE), 1000, 150), FORMAT, 1);
  const char* ardour =
      "HOME=$PWD XDG_CONFIG_HOME=$PWD XDG_CACHE_HOME=$PWD timeout 100 $(ls /usr/bin/ardour?";
  succeed(
      "for v in 7 8; do mkdir -p ardour$v/scripts; cp \"$MLSA_SOURCE/tests/hosts/hold_a3.lua\" "
      "ardour$v/scripts; done");
  const char* said =
      shell("%s-lua) \"$MLSA_SOURCE/tests/hosts/ardour.lua\" </dev/null", ardour).text;
  assert_contains(said, "The project is saved.");
  assert_null(strstr(said, "unknown property"));
  assert_null(strstr(export_project(ardour), "unknown property"));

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
