// SPDX-License-Identifier: GPL-2.0-or-later
// Voice's latency, at each timing.

#include "tests/support/check.h"
#include "tests/support/estoi.h"
#include "tests/support/singer.h"

static const struct {
  const char* engine;
  double ms;
} LATENCIES[] = {
    {"MLSA", 43.9},
    {"Subband", 43.9},
    {"Tract", 43.9},
    {"Natural", 43.9},
    {"MLSA timing=Live", 16},
    {"Subband timing=Live", 28},
    {"Tract timing=Live", 24},
    {"Natural timing=Live", 12},
};

TEST(each_engine_reports_the_latency_that_its_sound_and_the_dry_signal_have) {
  const Signal in = join(join(silence(0.2, RATE), vowel(200, 0.1, RATE)), silence(0.2, RATE));
  FOR_EACH (wanted, LATENCIES) {
    MlsaHost* host = voice_rig(wanted->engine, "pitch=1");
    assert_near(centre_seconds(sing(host, in)), centre_seconds(in), 0.003);
    assert_near(1000.0 * rig_get(host, "latency") / RATE, wanted->ms, 0.05);
    assert_same_samples(sing(voice_rig(wanted->engine, "mix=0"), in), in);
  }
}

TEST(live_keeps_the_words_and_the_pitch_from_d2_to_d6) {
  const char* const engines[] = {"MLSA", "Natural"};
  const Signal words = join(join(speech(0, RATE), speech(1, RATE)), speech(2, RATE));
  FOR_EACH (engine, engines) {
    assert_above(estoi(words, sing(voice_rig(*engine, "pitch=2 timing=Live"), words)).score,
                 estoi(words, sing(voice_rig(*engine, "pitch=2"), words)).score - 0.04);
    for (int key = 38; key <= 86; key += 24) {
      const double hz = 3 * mlsa_key_to_hz((float)key + 2);
      const Signal in = vowel(mlsa_key_to_hz((float)key), 1.3, RATE);
      const Signal spectrum = steady_spectrum(*engine, "pitch=2 timing=Live", in);
      assert_near(cents_between(peak_hz(spectrum, 0.9 * hz, 1.1 * hz), hz), 0, 5);
    }
  }
}

TEST(live_pulses_stay_in_phase_with_the_dry_signal) {
  const Signal in = vowel(130, 1, RATE);
  const Signal out = sing(voice_rig("MLSA", "timing=Live"), in);
  assert_below(difference_db(part(out, 0.5, 0.9), part(in, 0.5, 0.9)), -8);
}

TEST(a_change_of_timing_makes_no_click_in_the_sound_or_the_dry_signal) {
  const char* const setups[] = {"MLSA breath=-100", "Natural", "Natural pitch=3", "MLSA mix=0"};
  const Signal in = at_level(resonate(resonate(saw(125, 0.9, RATE), 500, 100), 1100, 200), -23);
  FOR_EACH (setup, setups) {
    for (int from = 0; from < 2; ++from) {
      MlsaHost* host = voice_rig(*setup, text_of("timing=%d", from));
      const Signal out = rig_play_changing(host, in, in, 0.5, text_of("timing=%d", 1 - from));
      const double steady_db = fmax(click_db(part(out, 0.3, 0.5)), click_db(part(out, 0.75, 0.9)));
      assert_below(click_db(part(out, 0.45, 0.75)), fmax(steady_db + 3, -60));
      for (int ms = 500; ms < 700; ms += 8) {
        assert_near(level_db(part(out, ms / 1000.0, (ms + 24) / 1000.0)), -23, 4);
      }
    }
  }
}
