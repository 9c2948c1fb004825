// SPDX-License-Identifier: GPL-2.0-or-later
// Voice's Natural engine keeps the singer's own sound.

#include "tests/support/check.h"
#include "tests/support/estoi.h"
#include "tests/support/singer.h"

static const char* const TIMINGS[] = {"Natural timing=Live", "Natural timing=Studio"};

TEST(at_rest_it_returns_the_input_at_any_rate) {
  const int rates[] = {8000, 44100, 192000};
  FOR_EACH (rate, rates) {
    const Signal in = part(speech(0, *rate), 0, 1.5);
    FOR_EACH (engine, TIMINGS) {
      in_case("%s at %d Hz", *engine, *rate);
      const Signal out = sing(rig("voice", *rate, text_of("engine=%s", *engine)), in);
      assert_below(difference_db(out, in), -60);
    }
  }
}

TEST(it_is_at_rest_again_after_a_transposition) {
  const Signal in = singing(180, 1.5, RATE);
  MlsaHost* host = voice_rig("Natural", "pitch=3");
  const Signal out = rig_play_changing(host, in, in, 0.5, "pitch=0");
  assert_below(
      difference_db(part(out, 1, 1.5), part(delay(in, (int)rig_get(host, "latency")), 1, 1.5)),
      -60);
}

TEST(sound_without_a_pitch_passes_as_it_is_at_any_pitch_and_under_a_chord) {
  const Signal in = at_level(resonate(noise(1, 1, RATE), 5000, 3000), -30);
  FOR_EACH (engine, TIMINGS) {
    assert_below(
        difference_db(part(sing(voice_rig(*engine, "pitch=7"), in), 0.2, 1), part(in, 0.2, 1)),
        -60);
    MlsaHost* host = voice_rig(*engine, "melody=MIDI");
    for (int key = 57; key <= 65; key += 4) mlsa_host_send_midi(host, 0, 0x90, key, 100);
    assert_below(difference_db(part(sing(host, in), 0.2, 1), part(in, 0.2, 1)), -40);
  }
}

TEST(no_ghost_of_the_old_pitch_is_left) {
  const double shifts[] = {-11, -5, 3, 8};
  for (int hz = 110; hz <= 440; hz *= 2) {
    FOR_EACH (shift, shifts) {
      const Signal spectrum =
          steady_spectrum("Natural", text_of("pitch=%g", *shift), vowel(hz, 1.3, RATE));
      assert_below(stray_tone_db(spectrum, hz * exp2(*shift / 12)), -45);
      assert_near(band_db(spectrum, 0, RATE), -23, 5);
    }
  }
}

TEST(transposed_speech_is_clearer_than_resynthesised_and_as_loud) {
  const Signal in = speech(1, RATE);
  for (int shift = -4; shift <= 4; shift += 8) {
    const Signal out = sing(voice_rig("Natural", text_of("pitch=%d", shift)), in);
    assert_above(estoi(in, out).score,
                 estoi(in, sing(voice_rig("MLSA", text_of("pitch=%d", shift)), in)).score);
    assert_near(level_db(out), level_db(in), 2);
  }
}

TEST(the_controls_of_other_engines_change_nothing) {
  const Signal in = part(speech(0, RATE), 0.3, 1.3);
  assert_same_samples(
      sing(voice_rig("Natural", "pitch=2 breath=100 phase=0 nasality=100 loss=50"), in),
      sing(voice_rig("Natural", "pitch=2"), in));
}
