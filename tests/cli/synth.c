// SPDX-License-Identifier: GPL-2.0-or-later
// `mlsa synth`, and the tracks that `mlsa analyze` writes for it.

#include <sndfile.h>
#include <stdlib.h>

#include "tests/support/check.h"
#include "tests/support/estoi.h"
#include "tests/support/recordings.h"
#include "tests/support/shell.h"

#define FORMAT " -m 39 -p 80 "

static void analyse_speech(void) {
  enter_empty_folder();
  succeed("cp %s in.wav; mlsa analyze in.wav a.mgc --f0 a.f0 --bap a.bap" FORMAT, reading_path(1));
  assert_string_equal(succeed("mlsa synth a.mgc a.f0 a.wav" FORMAT), "");
}

static void assert_sounds_the_same(const char* command) {
  in_case("%s", command);
  write_file("run", command, strlen(command));
  assert_string_equal(succeed("bash -e run"), "");
  assert_below(difference_db(part(load("b.wav", 0), 0, 2), part(load("a.wav", 0), 0, 2)), -40);
}

TEST(it_sounds_as_sptks_excite_and_mlsadf_do) {
  analyse_speech();
  succeed("mlsa analyze in.wav a.mgc --f0 a.pitch" FORMAT
          "; sptk excite -n -p 80 a.pitch | mlsa filter a.mgc - sptk.wav" FORMAT);
  const Estoi found = estoi(load("sptk.wav", 0), load("a.wav", 0));
  assert_above(found.score, 0.9);
  assert_near(found.lag_seconds, 0, 0.0011);
  assert_near(level_db(load("a.wav", 0)), level_db(load("sptk.wav", 0)), 0.7);
}

TEST(f0_in_any_unit_and_kind_of_file_gives_the_same_speech) {
  const char* const names[] = {"b.lf0",     "b.pitch", "b.PIT",     "b.npy",
                               "b.lf0.npy", "b.csv",   "b.pit.txt", "b.x --f0-unit log"};
  analyse_speech();
  FOR_EACH (name, names) {
    assert_sounds_the_same(text_of("mlsa analyze in.wav b.mgc" FORMAT
                                   "--f0 %s; mlsa synth b.mgc %s b.wav" FORMAT,
                                   *name, *name));
  }
  assert_sounds_the_same("mlsa analyze in.wav b.mgc --f0 b.lf0 --double" FORMAT
                         "; mlsa synth b.mgc b.lf0 b.wav --double" FORMAT);
  assert_sounds_the_same("mlsa synth <(cat a.mgc) <(cat b.npy) b.wav --f0-unit hz" FORMAT);
  assert_sounds_the_same("mlsa synth a.mgc - b.wav --f0-unit hz <b.csv" FORMAT);
  assert_sounds_the_same(
      "awk 'BEGIN { print \"time;F0\" } { print NR / 200 \";\" $1 \"\\r\" }' b.csv | tr . , >t.csv;"
      "mlsa synth a.mgc t.csv b.wav" FORMAT);
  assert_sounds_the_same(
      "awk 'BEGIN { print \"time,f0\" } { print (NR - 1) / 200 \",\" $1 }' b.csv >t.csv;"
      "grep -qx 0,0 t.csv; mlsa synth a.mgc t.csv b.wav" FORMAT);
  assert_sounds_the_same(
      "awk '{ print $1 ? $1 : 99 >\"c.txt\"; print $1 ? 0.6 : 0.4 >\"v.txt\" }' b.csv;"
      "mlsa synth a.mgc c.txt b.wav --vuv v.txt" FORMAT);
}

TEST(tracks_may_differ_by_two_frames_and_the_frames_decide_the_length) {
  analyse_speech();
  assert_sounds_the_same("head -c -8 a.f0 >b.f0; mlsa synth a.mgc b.f0 b.wav" FORMAT);
  assert_int_equal(load("b.wav", 0).count, load("a.wav", 0).count);
  assert_sounds_the_same(
      "(cat a.f0; head -c 8 a.f0) | mlsa synth a.mgc - b.wav --f0-unit hz" FORMAT);
  succeed("mlsa synth a.mgc a.f0 b.wav -m 39 -p 110.25 --rate 22050");
  assert_near(load("b.wav", 0).count, load("a.wav", 0).count * 110.25 / 80, 0.5);
}

TEST(a_mistake_is_named_with_its_flag_and_replaces_nothing) {
  static const char* const MISTAKES[][2] = {
      {"a.mgc short.f0", "has 658 frames of order 39, but short.f0 has 655"},
      {"a.mgc - --f0-unit hz", "has 658 frames of order 39, but - has 655"},
      {"a.mgc short.txt", "has 658 frames of order 39, but short.txt has 100"},
      {"a.mgc long.txt", "has 658 frames of order 39, but long.txt has 1316"},
      {"a.mgc a.f0 --f0-unit log", "read as ln Hz, is not an F0 of 10 to 4000 Hz; --f0-unit"},
      {"a.mgc a.lf0 --f0-unit hz", "read as Hz, is negative"},
      {"a.mgc nan.txt", "line 2: F0 is NaN"},
      {"a.mgc pairs.csv", "2 values a frame, and must have 1"},
      {"a.mgc headed.f0", "if the file is a table, name it .txt"},
      {"a.mgc marked.f0", "if the file is a table, name it .txt"},
      {"a.mgc a.f0 --vuv words.txt", "words.txt has no numbers"},
      {"a.mgc a.bap", "give its unit: --f0-unit"},
      {"a.mgc a.f0 --bap a.bap --rate 48000",
       "1 values a frame, and must have 5: that many bands are in --bap at a --rate"},
      {"a.mgc a.f0 --bap pairs.csv", "2 values a frame, and must have 1"},
      {"a.mgc a.f0 --bap nan.txt", "--bap must be a finite level"},
      {"a.mgc a.f0 --bap a.bap --rate 8000", "no bands"},
      {"a.mgc a.f0 --vuv a.f0", "--vuv must be about 0 or 1"},
      {"a.mgc a.f0 --engine natural", "MLSA, Subband or Tract"},
      {"- - --f0-unit hz", "only one input"},
  };
  analyse_speech();
  succeed(
      "cp a.wav kept.wav; head -c -12 a.f0 >short.f0; mlsa analyze in.wav b.mgc --f0 a.lf0" FORMAT
      "; yes 100 | head -n 1316 >long.txt; head -n 100 long.txt >short.txt;"
      "printf '100\\nnan\\n' >nan.txt; printf '0.0,100.5\\n' >pairs.csv; echo True >words.txt;"
      "(echo 'F0 (Hz)'; cat short.txt) >headed.f0; printf '\\357\\273\\277100\\n' >marked.f0");
  const char* before = succeed("ls -A");
  for (size_t i = 0; i < MLSA_COUNT(MISTAKES); ++i) {
    assert_refused(text_of("synth %s a.wav <short.f0" FORMAT, MISTAKES[i][0]), MISTAKES[i][1]);
  }
  assert_refused("analyze in.wav c.mgc --f0 c.lf0 --bap none/c.bap", "cannot write none/c.bap");
  assert_refused("analyze in.wav c.mgc --f0 c.lf0 --bap /dev/full", "No space left");
  assert_refused("analyze in.wav c.npy --f0 c.npy", "a file each");
  assert_refused("analyze in.wav c.npy --bap ./c.npy", "a file each");
  assert_refused("analyze in.wav a.mgc --bap ./a.mgc", "a file each");
  assert_refused("analyze in.wav - --bap -", "a file each");
  assert_refused("analyze in.wav c.mgc --f0 c.lf0 -l 400", "leave out --length");
  assert_string_equal(succeed("cmp a.wav kept.wav; ls -A"), before);
}

TEST(a_first_line_that_may_shift_a_track_is_named) {
  static const char* const FIRST_LINES[][2] = {{"1O0.0", "line 1: this was skipped as a title"},
                                               {"0", "line 1: 0 was read as a value"},
                                               {"0.0", ""},
                                               {"F0", ""}};
  analyse_speech();
  FOR_EACH (first, FIRST_LINES) {
    const char* said =
        succeed("(echo %s; yes 100.0 | head -n 658) >a.txt; mlsa synth a.mgc a.txt b.wav" FORMAT,
                (*first)[0]);
    assert_contains(said, (*first)[1]);
    assert_int_equal(*said != '\0', *(*first)[1] != '\0');
  }
  assert_string_equal(
      succeed("(echo 0; yes 100.5 | head -n 658) >a.txt; mlsa synth a.mgc a.txt b.wav" FORMAT), "");
  succeed("sed -i 1s/0/--undefined--/ a.txt");
  assert_refused("synth a.mgc a.txt b.wav" FORMAT,
                 "line 1, column 1: '--undefined--' is not a number");
}

TEST(a_track_that_never_ends_is_refused) {
  analyse_speech();
  assert_refused("synth a.mgc - b.wav --f0-unit hz </dev/zero" FORMAT, "- goes on for over");
  assert_refused("synth - a.f0 b.wav </dev/zero" FORMAT, "- goes on for over");
}

TEST(frames_at_a_scale_of_1_and_aperiodicity_as_a_ratio_get_a_warning) {
  analyse_speech();
  succeed(
      "sptk bcp +f -n 39 a.mgc | sptk x2x +fa40 | awk '{ $1 -= 10.397; print }' >unit.txt;"
      "yes 0.3 | head -n 658 >ratio.txt");
  assert_contains(succeed("mlsa synth unit.txt a.f0 b.wav" FORMAT), "--gain 90.3");
  assert_sounds_the_same("mlsa synth unit.txt a.f0 b.wav --gain 90.3" FORMAT);
  assert_contains(succeed("mlsa synth a.mgc a.f0 b.wav --bap ratio.txt" FORMAT), "20 log10");
}

TEST(memory_does_not_grow_with_the_speech) {
  analyse_speech();
  succeed("for i in $(seq 30); do cat a.mgc >>b.mgc; cat a.f0 >>b.f0; done");
  assert_below((double)peak_memory_kib("mlsa synth b.mgc b.f0 b.wav" FORMAT),
               (double)peak_memory_kib("mlsa synth a.mgc a.f0 b.wav" FORMAT) + 1024);
}

TEST(a_plot_shows_f0_only_where_it_is_voiced) {
  analyse_speech();
  succeed("yes 0 | head -n 658 >none.txt; mlsa plot a.mgc a.png" FORMAT
          "; mlsa plot a.mgc b.png --f0 none.txt" FORMAT "; mlsa plot a.mgc c.png --f0 a.f0" FORMAT
          "&& cmp a.png b.png && ! cmp -s a.png c.png");
}

TEST(the_manuals_commands_speak_a_text_and_edit_a_recording) {
  enter_empty_folder();
  succeed(
      "cp %s speech.wav; sed -n '/^```sh/,/^```$/p' \"$MLSA_SOURCE/docs/speech.md\" | grep -v "
      "'^```' |"
      "grep -v '^sudo' >run; sh -e run",
      reading_path(1));
  assert_above(estoi(load("hts.wav", 0), delay(load("hello.wav", 0), 160)).score, 0.85);
  assert_above(estoi(load("speech.wav", 0), load("copy.wav", 0)).score, 0.85);
  assert_near(load("child.wav", 0).count * 1.1, load("speech.wav", 0).count, 100);
  assert_near(level_db(load("flat.wav", 0)), level_db(load("speech.wav", 0)), 2);
}
