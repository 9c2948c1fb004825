// SPDX-License-Identifier: GPL-2.0-or-later
// `mlsa render --midi`, run as a user runs it.

#include <sndfile.h>

#include "tests/io/midi_bytes.h"
#include "tests/support/check.h"

// At the default tempo a tick is then a sample.
enum { SAMPLE_TICKS = RATE / 2 };

// At this division it is 5 ms, and the delta 64 is half a second.
enum { COARSE_TICKS = 100 };

static void make_input(void) {
  enter_empty_folder();
  save("in.wav", vowel(130, 1.5, RATE), SF_FORMAT_WAV | SF_FORMAT_FLOAT, 1);
}

// Returns what it printed.
static const char* play(unsigned division, const char* events, const char* options) {
  write_hex("a.mid", midi_file(division, events));
  return succeed("mlsa render in.wav out.wav --midi a.mid %s", options);
}

static Signal output_of(unsigned division, const char* events, const char* options) {
  assert_string_equal(play(division, events, options), "");
  return load("out.wav", 0);
}

// Where a note first changes the output, against one that comes much later.
static int onset_of(const char* delta, const char* options) {
  const Signal out = output_of(SAMPLE_TICKS, text_of("%s 904564 818000 804500", delta), options);
  assert_contains(play(SAMPLE_TICKS, "838000 904564", options), "no MIDI note was held");
  const Signal later = load("out.wav", 0);
  int at = 0;
  while (at < out.count && out.x[at] == later.x[at]) ++at;
  return at;
}

TEST(the_vocoder_starts_a_note_on_its_sample) {
  const char* const timings[] = {"--set timing=Live", "--set timing=Aligned",
                                 "--set timing=Aligned --ramp gain=0:0,1:-3"};
  make_input();
  FOR_EACH (timing, timings) {
    in_case("%s", *timing);
    assert_near(onset_of("81BB40", *timing), 24000, 0);
    assert_near(onset_of("81BB65", *timing), 24037, 0);
  }
}

// It reads the keys every 4 ms, and the first pulse of a note may take as long again.
TEST(voice_starts_a_note_within_8_ms_and_never_early) {
  const char* const timings[] = {"Studio", "Live"};
  const char* const engines[] = {"Natural", "MLSA", "Subband", "Tract"};
  make_input();
  FOR_EACH (timing, timings) {
    FOR_EACH (engine, engines) {
      const char* options =
          text_of("--plugin voice --set timing=%s --set engine=%s", *timing, *engine);
      in_case("%s", options);
      assert_between(onset_of("81BB65", options), 24037, 24037 + RATE * 0.008);
    }
  }
}

TEST(a_melody_is_heard_from_either_plugin_with_no_other_flag) {
  const char* const plugins[] = {"--plugin vocoder", "--plugin voice"};
  make_input();
  FOR_EACH (plugin, plugins) {
    const Signal out = output_of(COARSE_TICKS, "00 903964 64 3900 00 3C64 64 3C00", *plugin);
    assert_near(peak_hz(spectrum_of(part(out, 0.1, 0.5), 16384), 200, 280), 220, 3);
    assert_near(peak_hz(spectrum_of(part(out, 0.6, 1), 16384), 200, 280), 261.6, 3);
    assert_below(level_db(part(out, 1.2, 1.5)), level_db(out) - 30);
  }
}

TEST(keys_do_not_discard_a_presets_tuning_or_harmony) {
  enter_empty_folder();
  save("in.wav", vowel(mlsa_key_to_hz(60.3F), 1, RATE), SF_FORMAT_WAV | SF_FORMAT_FLOAT, 1);
  const char* const presets[] = {"thirds --notes F2,A2,C3", "hard-tuning --notes F4"};
  FOR_EACH (preset, presets) {
    assert_string_equal(succeed("mlsa render in.wav out.wav --plugin voice --preset %s", *preset),
                        "");
    const Signal spectrum = spectrum_of(part(load("out.wav", 0), 0.5, 0.95), 16384);
    assert_near(peak_hz(spectrum, 200, 300), mlsa_key_to_hz(60), 1);
    assert_near(peak_hz(spectrum, 300, 400), mlsa_key_to_hz(65), 1.5);
  }
}

TEST(the_end_of_the_file_lifts_keys_and_pedals) {
  make_input();
  const Signal wanted = output_of(COARSE_TICKS, "00 923964 64 3900", "");
  assert_same_samples(output_of(COARSE_TICKS, "00 B2407F 00 923964 64" END_OF_TRACK, ""), wanted);
}

// The host's buffer holds 1,364 events. The note comes on each side of that, and as the one too
// many.
TEST(no_event_of_a_dense_file_is_lost) {
  enum { FILLERS = 5000 };
  const size_t length = strlen("00 0100 ");
  char* filler = scratch(FILLERS * length + 1);
  for (size_t i = 0; i < FILLERS; ++i) snprintf(filler + i * length, length + 1, "00 0100 ");
  make_input();
  const Signal wanted = output_of(COARSE_TICKS, "64 903964 64 3900", "");
  for (size_t count = 1360; count < 1368; ++count) {
    const char* events = text_of("64 B00100 %s 00 903964 00 B00100 %s 64 903900",
                                 filler + (FILLERS - count) * length, filler);
    assert_same_samples(output_of(COARSE_TICKS, events, ""), wanted);
  }
}

TEST(drums_are_left_out_unless_their_channel_is_asked_for) {
  const char* band = "00 903964 00 992464 00 914064 64" END_OF_TRACK;
  make_input();
  const Signal pitched = output_of(COARSE_TICKS, "00 903964 00 914064 64" END_OF_TRACK, "");
  assert_contains(play(COARSE_TICKS, band, ""), "has notes on channel 10, which were left out");
  assert_same_samples(load("out.wav", 0), pitched);
  const Signal low = output_of(COARSE_TICKS, "00 902464 64" END_OF_TRACK, "");
  assert_same_samples(output_of(COARSE_TICKS, band, "--midi-channel 10"), low);
}

TEST(a_file_that_is_not_heard_gets_a_warning) {
  const char* const cases[][3] = {
      {"00 B00764 00 903900", "", "a.mid has no notes\n"},
      {"00 992464", "", "all its notes on channel 10"},
      {"00 923964", "--midi-channel 2", "no notes on channel 2; its first is on channel 3"},
      {"8310 903964", "", "the first starts at 2.00 s, and IN ends at 1.50 s"},
      {"00 903964", "--plugin voice --preset robot", "--midi was not used"},
  };
  make_input();
  FOR_EACH (item, cases) assert_contains(play(COARSE_TICKS, (*item)[0], (*item)[1]), (*item)[2]);
}

TEST(a_muted_part_is_named_and_plays_at_the_usual_level_if_it_is_asked_for) {
  const char* const mutes[] = {"00 B30700 00 933964", "00 933901", "00 933964 00 B30B05"};
  const char* const end = " 8200 833900 00 B30764 00 B30B7F";
  make_input();
  const Signal usual = output_of(COARSE_TICKS, text_of("00 933964%s", end), "--plugin voice");
  FOR_EACH (mute, mutes) {
    const char* events = text_of("%s%s", *mute, end);
    assert_contains(play(COARSE_TICKS, events, "--plugin voice"),
                    "mutes channel 4 by its volume or velocity; --midi-channel");
    assert_below(level_db(part(load("out.wav", 0), 0.2, 1)), level_db(usual) - 24);
    assert_contains(play(COARSE_TICKS, events, "--plugin voice --midi-channel 4"), "usual level");
    assert_same_samples(load("out.wav", 0), usual);
  }
}

TEST(a_soft_part_and_a_swell_from_nothing_are_not_muted) {
  make_input();
  output_of(COARSE_TICKS, "00 933908 8200 833900", "--midi-channel 4");
  const Signal out =
      output_of(COARSE_TICKS, "00 B30B00 00 933964 64 B30B7F 64 833900", "--midi-channel 4");
  assert_below(level_db(part(out, 0, 0.4)), -80);
}

TEST(a_mistake_gives_one_line_and_no_output) {
  const char* const mistakes[][2] = {
      {"--midi bad.mid", "bad.mid is damaged in track 1"},
      {"--midi in.wav", "in.wav is not a Standard MIDI File"},
      {"--midi -", "cannot be the pipe"},
      {"--midi bad.mid --notes C3", "not both"},
      {"--midi-channel 2", "needs --midi"},
      {"--preset keyboard", "or --midi FILE"},
  };
  make_input();
  write_hex("bad.mid", midi_file(96, "00 903C64 60 90"));
  FOR_EACH (mistake, mistakes) {
    assert_refused(text_of("render in.wav out.wav %s", (*mistake)[0]), (*mistake)[1]);
  }
  assert_string_equal(succeed("ls -A"), "bad.mid\nin.wav\n");
}

TEST(options_may_be_abbreviated) {
  make_input();
  const Signal wanted = output_of(COARSE_TICKS, "00 903964 64 3900", "");
  succeed("mlsa render in.wav short.wav --mi a.mid --midi-c 1 -m 12");
  assert_same_samples(load("short.wav", 0), wanted);
}

static bool sounds(Signal out, double from_seconds, double to_seconds) {
  return level_db(part(out, from_seconds, to_seconds)) > -50;
}

TEST(no_order_of_events_loses_a_repeated_note_or_leaves_one_stuck) {
  const struct {
    const char* events;
    bool second_sounds;
  } cases[] = {
      {"00 903964 64 903964 00 803900 64 803900", true},
      {"00 903964 32 903964 32 803900 64 803900", true},
      {"00 903964 30 903964 02 803900 30 903964 02 803900 64 803900", true},
      {"00 903964 5E 903964 02 803900", false},
      {"32 903964 00 803900", false},
      {"00 903C64 05 803C00 2D 803900 00 903964", false},
  };
  make_input();
  FOR_EACH (c, cases) {
    const char* said = play(COARSE_TICKS, text_of("%s 8300" END_OF_TRACK, c->events), "");
    const Signal out = load("out.wav", 0);
    assert_int_equal(*said != '\0', peak(out) < 1e-3);
    in_case("%s", c->events);
    assert_between(sounds(out, 0.65, 0.9), c->second_sounds, c->second_sounds);
    assert_false(sounds(out, 1.2, 1.5));
  }
}

TEST(a_bad_value_gets_a_warning_and_the_song_plays) {
  const char* const faults[] = {"00 B307C8", "00 90C864", "00 FF5103 000000", "00 FF5102 0101"};
  make_input();
  FOR_EACH (fault, faults) {
    assert_contains(play(COARSE_TICKS, text_of("%s 00 903964 8200 803900", *fault), ""),
                    "has a bad value in track 1");
    assert_true(sounds(load("out.wav", 0), 0.2, 1));
  }
}

TEST(channel_10_of_an_mpe_zone_is_no_drum_channel) {
  make_input();
  assert_true(sounds(
      output_of(COARSE_TICKS, "00 B06500 00 B06406 00 B0060F 00 993964 8200 893900", ""), 0.2, 1));
}

TEST(a_track_is_chosen_by_its_number_or_name_and_the_others_are_listed) {
  make_input();
  write_hex("a.mid", text_of("%s%s%s", midi_header(1, 2, COARSE_TICKS),
                             midi_track("00 FF0304 42617373 00 903964 64 803900"),
                             midi_track("00 FF0305 466CFB7465 64 903964 64 803900")));
  const char* const names[] = {"2", "fl\u00FBte"};
  FOR_EACH (name, names) {
    succeed("mlsa render in.wav out.wav --midi a.mid --midi-track %s --plugin vocoder-synth",
            *name);
    assert_false(sounds(load("out.wav", 1), 0.1, 0.45));
    assert_true(sounds(load("out.wav", 1), 0.6, 0.9));
  }
  assert_refused("render in.wav out.wav --midi a.mid --midi-track Oboe",
                 "there are 1 'Bass', 2 'Fl\u00FBte'");
}
