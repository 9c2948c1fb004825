// SPDX-License-Identifier: GPL-2.0-or-later
// The synth without a chord from a keyboard: Drone, Voice and Mono.

#include "tests/support/check.h"
#include "tests/support/estoi.h"
#include "tests/support/rig.h"

enum { OFF = 0x80, ON = 0x90, BEND = 0xE0 };

static MlsaHost* synth(const char* settings) {
  in_case("%s", settings);
  return rig("vocoder", RATE, text_of("source=Off carrier=Synth detune=0 %s", settings));
}

static Signal listen(MlsaHost* host, double seconds) {
  return rig_play(host, silence(seconds, RATE), silence(seconds, RATE));
}

// The strongest partial within a fifth of a key.
static double key_near(Signal signal, double key) {
  const double hz = mlsa_key_to_hz((float)key);
  return key +
         cents_between(peak_hz(spectrum_of(signal, signal.count), hz / 1.5, hz * 1.5), hz) / 100;
}

static double key_after(MlsaHost* host, int status, int first, int second) {
  mlsa_host_send_midi(host, 0, status, first, second);
  return key_near(part(listen(host, 0.5), 0.3, 0.5), 72);
}

TEST(a_drone_has_each_chords_notes_and_no_others_at_one_loudness) {
  const char* const chords[] = {
      "............x............", "............x...........x", "............x......x.....",
      "............x...x..x.....", "............x..x...x.....", "............x....x.x.....",
      "............x...x..x...x.", "............x..x...x..x..", "x...........x......x....x"};
  for (int chord = 0; chord < (int)MLSA_COUNT(chords); ++chord) {
    const Signal out =
        part(listen(synth(text_of("notes=Drone root=69 chord=%d", chord)), 0.6), 0.1, 0.6);
    const Signal spectrum = spectrum_of(out, 16384);
    assert_near(level_db(out), -18, 2);
    for (int i = 0; i < 24; ++i) {  // the last chord's low note has harmonics in this range
      const double hz = mlsa_key_to_hz((float)(57 + i));
      assert_int_equal(band_db(spectrum, 0.98 * hz, 1.02 * hz) > -40, chords[chord][i] == 'x');
    }
  }
}

TEST(mono_plays_the_last_key_held_with_its_bend) {
  MlsaHost* host = synth("notes=Mono");
  assert_near(key_after(host, ON, 69, 100), 69, 0.03);
  assert_near(key_after(host, ON + 1, 76, 100), 76, 0.03);
  assert_near(key_after(host, BEND + 1, 0, 0), 74, 0.03);
  assert_near(key_after(host, OFF + 1, 76, 0), 69, 0.03);
  mlsa_host_send_midi(host, 0, OFF, 69, 0);
  assert_below(peak(part(listen(host, 0.3), 0.15, 0.3)), 0);
}

TEST(a_glide_takes_its_time_between_keys_and_none_before_the_first) {
  MlsaHost* host = synth("notes=Mono glide=400");
  mlsa_host_send_midi(host, 0, ON, 81, 100);
  assert_near(key_near(part(listen(host, 0.1), 0.01, 0.05), 81), 81, 0.1);
  mlsa_host_send_midi(host, 0, ON, 87, 100);
  const Signal out = listen(host, 0.6);
  assert_near(key_near(part(out, 0.18, 0.22), 84), 84, 0.2);
  assert_near(key_near(part(out, 0.41, 0.45), 87), 87, 0.1);
}

TEST(voice_follows_the_singer_and_keeps_the_words) {
  const char* settings = "source=Input carrier=Synth notes=Voice detune=0";
  const Signal sung = join(vowel(220, 0.6, RATE), vowel(164.81, 0.6, RATE));
  const Signal out = vocode(sung, sung, settings);
  assert_near(key_near(part(out, 0.2, 0.6), 57), 57, 0.05);
  assert_near(key_near(part(out, 0.7, 1.1), 52), 52, 0.05);
  assert_below(off_harmonics_db(part(out, 0.2, 0.6), (double[]){220, 0}), -30);
  const Signal words = speech(1, RATE);
  assert_above(estoi(words, vocode(words, words, settings)).score, 0.75);
  assert_same_samples(
      rig_play_blocks(rig("vocoder", RATE, settings), words, words, (int[]){1, 77, 1000, -1}),
      vocode(words, words, settings));
}

TEST(tuning_moves_every_key_the_drone_and_the_scale_but_not_a_free_voice) {
  const double sharp = 12 * log2(452.0 / 440);
  assert_near(key_after(synth("tuning=452"), ON, 69, 100), 69 + sharp, 0.03);
  assert_near(key_after(synth("tuning=452 notes=Mono"), ON, 69, 100), 69 + sharp, 0.03);
  assert_near(key_near(listen(synth("tuning=452 notes=Drone root=69"), 0.3), 69), 69 + sharp, 0.03);
  const Signal sung = vowel(mlsa_key_to_hz(57.7F), 1, RATE);
  const char* follow = "source=Input carrier=Synth notes=Voice detune=0 tuning=452";
  assert_near(key_near(part(vocode(sung, sung, follow), 0.5, 1), 57), 57.7, 0.05);
  assert_near(key_near(part(vocode(sung, sung, text_of("%s scale=Chromatic", follow)), 0.5, 1), 57),
              57 + sharp, 0.05);
}
