// SPDX-License-Identifier: GPL-2.0-or-later
// Files of several channels, where one is wanted.

#include <sndfile.h>

#include "tests/support/check.h"
#include "tests/support/shell.h"

// in.wav has the voice in its channels as FFmpeg's `pan` says.
static void make_inputs(const char* pan) {
  enter_empty_folder();
  save("saw.wav", saw(110, 1, 16000), SF_FORMAT_WAV | SF_FORMAT_FLOAT, 1);
  save("voice.wav", part(speech(0, 16000), 0, 1), SF_FORMAT_WAV | SF_FORMAT_FLOAT, 1);
  succeed("ffmpeg -v error -i voice.wav -af 'pan=%s' -c:a pcm_f32le in.wav", pan);
  succeed("mlsa analyze voice.wav voice.mgc");
}

// What comes before the file, what comes after it, and the option that picks its channel.
static const char* const USES[][3] = {
    {"render --plugin voice", "out.f32", "--channel"},
    {"render saw.wav out.f32 --sidechain", "", "--sidechain-channel"},
    {"analyze", "- >out.f32", "--channel"},
    {"filter -v voice.mgc", "out.f32", "--channel"},
};

static const char* use(size_t i, const char* file, int channel) {
  return succeed("mlsa %s %s %s %s", USES[i][0], file, USES[i][1],
                 channel ? text_of("%s %d", USES[i][2], channel) : "");
}

TEST(a_mix_that_loses_the_voice_gets_a_warning_that_names_the_remedy) {
  const char* const cases[][2] = {{"stereo|c0=-0.9*c0|c1=c0", "cancel"},
                                  {"stereo|c1=c0", "empty channels, so its mix to mono is 6.0 dB"}};
  for (size_t c = 0; c < MLSA_COUNT(cases); ++c) {
    make_inputs(cases[c][0]);
    for (size_t i = 0; i < MLSA_COUNT(USES); ++i) {
      const char* said = use(i, "in.wav", 0);
      assert_contains(said, cases[c][1]);
      assert_contains(said, text_of("%s 2", USES[i][2]));
    }
  }
}

TEST(ordinary_stereo_gets_no_warning) {
  make_inputs("stereo|c0=c0|c1=0.5*c0");
  for (size_t i = 0; i < MLSA_COUNT(USES); ++i) assert_string_equal(use(i, "in.wav", 0), "");
}

TEST(one_channel_gives_what_a_mono_file_of_it_does) {
  make_inputs("5.1|c0=0.3*c0|c2=c0");
  for (size_t i = 0; i < MLSA_COUNT(USES); ++i) {
    use(i, "voice.wav", 0);
    succeed("mv out.f32 wanted.f32");
    assert_string_equal(use(i, "in.wav", 3), "");
    succeed("cmp out.f32 wanted.f32");
  }
  assert_refused("analyze in.wav out.mgc --channel 7", "has no channel 7: it has 6");
  assert_refused("render in.wav out.wav --plugin voice", "--channel N takes one");
  assert_refused("render saw.wav out.wav --sidechain-channel 1", "needs --sidechain");
}

TEST(a_recording_whose_channels_cancel_is_played_from_one_of_them) {
  make_inputs("stereo|c0=c0|c1=-1*c0");
  assert_contains(succeed("mlsa render saw.wav a.wav --frames in.wav"), "warning: the channels");
  succeed("mlsa render saw.wav b.wav --frames voice.wav && cmp a.wav b.wav");
}

TEST(sidechain_can_be_abbreviated_beside_sidechain_channel) {
  make_inputs("stereo|c1=c0");
  succeed("mlsa render saw.wav a.wav --si voice.wav");
  succeed("mlsa render saw.wav b.wav --sidechai=in.wav --sidechain-c 2 && cmp a.wav b.wav");
}
