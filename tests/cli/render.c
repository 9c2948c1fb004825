// SPDX-License-Identifier: GPL-2.0-or-later
// `mlsa render`, `mlsa ports` and `mlsa presets`, run as a user runs them.

#include <sndfile.h>

#include "tests/support/check.h"
#include "tests/support/frames.h"
#include "tests/support/rig.h"
#include "tests/support/shell.h"

enum { FLOAT_WAV = SF_FORMAT_WAV | SF_FORMAT_FLOAT, CD_WAV = SF_FORMAT_WAV | SF_FORMAT_PCM_16 };

static void make_inputs(void) {
  enter_empty_folder();
  save("saw.wav", saw(110, 1, RATE), FLOAT_WAV, 1);
  save("voice.wav", speech(0, RATE), FLOAT_WAV, 1);
}

TEST(the_output_is_the_plugins) {
  make_inputs();
  assert_string_equal(succeed("mlsa render saw.wav out.wav --sidechain voice.wav --set depth=80"),
                      "");
  assert_same_samples(load("out.wav", 0),
                      vocode(load("saw.wav", 0), load("voice.wav", 0), "depth=80"));
}

TEST(a_sidechain_of_another_rate_is_resampled) {
  make_inputs();
  save("low.flac", speech(0, 16000), SF_FORMAT_FLAC | SF_FORMAT_PCM_24, 1);
  succeed(
      "mlsa render saw.wav out.wav --sidechain low.flac --set carrier=Sidechain --set source=Off");
  assert_below(difference_db(load("out.wav", 0), part(resample(load("low.flac", 0), RATE), 0, 1)),
               -60);
}

TEST(raw_audio_is_at_16_bit_scale_and_at_the_rate_given) {
  make_inputs();
  succeed("mlsa render voice.wav voice.f32 --set source=Off");
  assert_same_samples(load_raw("voice.f32", RATE), scale(load("voice.wav", 0), 32768));
  succeed("mlsa render voice.wav wanted.wav --sidechain voice.wav");
  succeed("mlsa render - got.wav --sidechain voice.f32 --rate 48000 <voice.f32");
  succeed("cmp got.wav wanted.wav");
  succeed(
      "mlsa render saw.wav slow.wav --sidechain voice.f32 --rate 16000 --set source=Off --set "
      "carrier=Sidechain");
  Signal slow = load("voice.wav", 0);
  slow.rate_hz = 16000;
  assert_below(difference_db(load("slow.wav", 0), part(resample(slow, RATE), 0, 1)), -60);
}

TEST(an_input_that_the_settings_never_use_gets_a_warning) {
  make_inputs();
  assert_contains(succeed("mlsa render saw.wav out.wav --sidechain voice.wav --preset formants-up"),
                  "--sidechain was not used");
  assert_contains(succeed("mlsa render saw.wav out.wav --plugin voice --preset robot --notes C4"),
                  "--notes was not used");
  assert_contains(succeed("mlsa render saw.wav out.wav --frames voice.wav --set source=Off"),
                  "--frames was not used");
  assert_string_equal(
      succeed("mlsa render saw.wav out.wav --sidechain voice.wav --ramp source=0:1,0.5:0"), "");
}

TEST(stereo_stays_stereo_and_the_latency_is_removed) {
  enter_empty_folder();
  save("in.wav", noise(1, 0.3, 44100), CD_WAV, 2);
  succeed("mlsa render in.wav out.aiff --set source=Off --set timing=Aligned");
  for (int channel = 0; channel < 2; ++channel) {
    assert_same_samples(load("out.aiff", channel), load("in.wav", channel));
  }
}

TEST(a_ramp_passes_through_its_points) {
  enter_empty_folder();
  save("in.wav", scale(sine(1000, 2, RATE), 0.1 * M_SQRT2), FLOAT_WAV, 1);
  succeed("mlsa render in.wav out.wav --set source=Off --ramp gain=0.5:0,1.5:-20");
  const double points[][2] = {{0.3, -20}, {1, -30}, {1.8, -40}};
  for (size_t i = 0; i < MLSA_COUNT(points); ++i) {
    assert_near(level_db(part(load("out.wav", 0), points[i][0], points[i][0] + 0.04)), points[i][1],
                0.3);
  }
}

TEST(notes_and_a_preset_need_only_a_voice) {
  enter_empty_folder();
  save("in.wav", noise(1, 1, RATE), FLOAT_WAV, 1);
  succeed("mlsa render in.wav out.wav --preset 'Keyboard robot' --notes A3,c#4 --set unvoiced=0");
  const Signal spectrum = spectrum_of(load("out.wav", 0), 16384);
  assert_near(peak_hz(spectrum, 200, 240), 220, 1);
  assert_near(peak_hz(spectrum, 250, 300), 277.2, 1);
}

TEST(a_mode_of_the_synth_needs_no_other_flag) {
  const char* const modes[] = {"--set notes=Drone", "--set root=A2", "--set notes=Voice",
                               "--set notes=Mono --notes E3,A2", "--preset robot"};
  enter_empty_folder();
  save("in.wav", vowel(110, 1, RATE), CD_WAV, 1);
  FOR_EACH (mode, modes) {
    assert_string_equal(succeed("mlsa render in.wav out.wav %s", *mode), "");
    assert_near(peak_hz(spectrum_of(load("out.wav", 0), 16384), 700, 820), 770, 3);
  }
  assert_refused("render in.wav out.wav --set notes=Mono", "give some");
  assert_refused("render in.wav out.wav --plugin voice --set timing=Live --ramp engine=0:0,1:3",
                 "latency");
}

TEST(keys_and_scales_are_given_by_name) {
  const char* const settings[] = {"--set key=F# --set scale=Minor",
                                  "--set key=Gb --set 'scale=minor pentatonic'",
                                  "--set 'scale=Keys held' --notes F#5"};
  enter_empty_folder();
  save("in.wav", vowel(190, 1, RATE), CD_WAV, 1);
  FOR_EACH (setting, settings) {
    assert_string_equal(succeed("mlsa render in.wav out.wav --plugin voice %s", *setting), "");
    assert_near(peak_hz(spectrum_of(load("out.wav", 0), 16384), 150, 250), 185, 1);
  }
  assert_refused("render in.wav out.wav --plugin voice --set key=H", "C#");
}

TEST(an_integer_format_clips_with_a_warning_and_never_wraps) {
  enter_empty_folder();
  const Signal in = scale(sine(100, 0.2, RATE), 1.8);
  save("in.wav", in, SF_FORMAT_WAV | SF_FORMAT_FLOAT, 1);
  assert_contains(succeed("mlsa render in.wav out.flac --set source=Off"), "clipped");
  const Signal out = load("out.flac", 0);
  for (int i = 0; i < in.count; ++i) {
    assert_near(out.x[i], mlsa_clamp(in.x[i], -1, 1), 1e-3);
  }
}

#define AT_REST "mlsa render in.wav out.wav --plugin voice --set engine=Natural"

TEST(a_take_far_over_full_scale_is_limited_with_a_warning_whose_gain_lets_it_pass) {
  enter_empty_folder();
  const Signal in = at_peak(part(speech(0, RATE), 0.3, 1.3), 11.5);
  save("in.wav", in, FLOAT_WAV, 1);
  assert_contains(succeed(AT_REST),
                  "by up to 5.5 dB (in.wav peaks 11.5 dB over full scale); --set gain=-12");
  assert_string_equal(succeed(AT_REST " --set gain=-12"), "");
  assert_below(difference_db(load("out.wav", 0), scale(in, mlsa_db_to_gain(-12))), -40);
  save("in.wav", at_peak(in, 30), FLOAT_WAV, 1);
  assert_contains(succeed(AT_REST " --set gain=-24"),
                  "30.0 dB over full scale, and the plugin clipped it");
  assert_string_equal(succeed(AT_REST " --set enabled=0"), "");
}

TEST(a_silent_render_and_samples_that_are_no_numbers_say_why) {
  make_inputs();
  save("nothing.wav", silence(1, RATE), FLOAT_WAV, 1);
  const Signal broken = saw(110, 1, RATE);
  broken.x[100] = NAN;
  save("nan.wav", broken, FLOAT_WAV, 1);
  const char* const cases[][2] = {
      {"nothing.wav --sidechain voice.wav", "nothing.wav peaks at -inf dBFS"},
      {"saw.wav --sidechain nothing.wav", "nothing.wav peaks at -inf dBFS"},
      {"voice.wav --plugin voice --set lead=0", "a level is turned down"},
      {"saw.wav --sidechain faint.wav --set gate=-30", "gate is at -30"},
      {"saw.wav --sidechain late.wav --set freeze=1", "freeze holds"},
      {"nan.wav --plugin voice", "has 1 samples that are infinite or not a number"}};
  save("late.wav", join(at_level(vowel(150, 0.3, RATE), -66), speech(0, RATE)), FLOAT_WAV, 1);
  save("faint.wav", at_level(vowel(150, 1, RATE), -50), FLOAT_WAV, 1);
  FOR_EACH (c, cases) {
    const char* flags = strchr((*c)[0], ' ');
    assert_contains(succeed("mlsa render %.*s out.wav%s", (int)(flags - (*c)[0]), (*c)[0], flags),
                    (*c)[1]);
  }
}

TEST(the_output_may_be_an_input) {
  make_inputs();
  succeed(
      "mlsa render saw.wav out.wav --sidechain voice.wav && mlsa render saw.wav voice.wav "
      "--sidechain voice.wav");
  succeed("cmp out.wav voice.wav");
}

TEST(a_mistake_gives_one_line_and_leaves_the_output_alone) {
  const char* const mistakes[][2] = {
      {"none.wav out.wav --sidechain voice.wav", "cannot read none.wav: No such file"},
      {"saw.wav out.wav --sidechain none.wav", "cannot read none.wav: No such file"},
      {"text.wav out.wav --sidechain voice.wav", "cannot read text.wav as audio"},
      {"empty.wav out.wav --sidechain voice.wav", "empty.wav is empty"},
      {". out.wav --sidechain voice.wav", "is a folder"},
      {"slow.wav out.wav --sidechain voice.wav", "4000 Hz"},
      {"saw.wav out.wav --sidechain void.wav", "void.wav has no audio"},
      {"saw.wav out.wav --frames rows.csv -m 12", "order 2, not 12"},
      {"saw.wav out.wav --frames -", "cannot be the pipe"},
      {"saw.wav out.wav", "give --sidechain"},
      {"saw.wav out.wav --preset keyboard", "--notes"},
      {"saw.wav out.wav --preset none", "no preset 'none'"},
      {"saw.wav out.wav --plugin none", "no plugin 'none'"},
      {"saw.wav out.wav --set colour=1", "no control 'colour'"},
      {"saw.wav out.wav --set alpha=0.9", "from 0 to 0.85"},
      {"saw.wav out.wav --set alpha=nan", "from 0 to 0.85"},
      {"saw.wav out.wav --set order=20.5", "whole number"},
      {"saw.wav out.wav --ramp alpha=2:0.5,1:0.4", "must rise"},
      {"saw.wav out.wav --notes H3", "'H3' is not a note"},
      {"saw.wav out.wav --loud", "no option --loud"},
      {"saw.wav out.mp9 --set source=Off", "must end in"},
      {"saw.wav none/out.wav --set source=Off", "cannot write none/out.wav"},
      {"saw.wav", "takes IN OUT"},
  };
  make_inputs();
  save("slow.wav", noise(1, 0.1, 4000), CD_WAV, 1);
  save("void.wav", silence(0, RATE), CD_WAV, 1);
  succeed("echo 0.5,1,2 >rows.csv");
  const char* before = succeed("echo old >out.wav; echo some words >text.wav; : >empty.wav; ls -A");
  for (size_t i = 0; i < MLSA_COUNT(mistakes); ++i) {
    assert_refused(text_of("render %s", mistakes[i][0]), mistakes[i][1]);
  }
  assert_contains(shell("ulimit -f 20; mlsa render saw.wav out.wav --set source=Off").text,
                  "cannot write out.wav");
  assert_string_equal(succeed("ls -A"), before);
  assert_string_equal(read_file("out.wav", NULL), "old\n");
}

TEST(memory_does_not_grow_with_the_length) {
  enter_empty_folder();
  save("short.wav", noise(1, 1, 16000), CD_WAV, 1);
  save("long.wav", noise(1, 100, 16000), FLOAT_WAV, 1);
  assert_below(
      (double)(peak_memory_kib(
                   "mlsa render long.wav out.wav --set source=Off --sidechain long.wav") -
               peak_memory_kib(
                   "mlsa render short.wav out.wav --set source=Off --sidechain short.wav")),
      1500);
}

TEST(the_listings_and_the_help_say_what_there_is) {
  assert_contains(succeed("mlsa ports"), "gate           -90 to -20 dB; default -70");
  assert_contains(succeed("mlsa presets"), "talk-box            Talk box");
  assert_contains(succeed("mlsa render --help"), "Examples:");
  assert_refused("sing", "no command 'sing'");
}
