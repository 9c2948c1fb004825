// SPDX-License-Identifier: GPL-2.0-or-later
// What comes down a pipe, and what goes into one.

#include <sndfile.h>

#include "tests/support/check.h"
#include "tests/support/shell.h"

#define FFMPEG "ffmpeg -v error -nostdin -i in.wav "
#define COPY " --set source=Off"

static void make_speech(void) {
  enter_empty_folder();
  succeed("cp %s in.wav; mlsa render in.wav in.f32" COPY, reading_path(0));
}

TEST(a_piped_file_is_read_as_what_it_is) {
  const char* const formats[] = {"wav", "w64", "aiff", "caf", "au", "flac", "ircam", "ogg", "mp3"};
  make_speech();
  FOR_EACH (format, formats) {
    assert_string_equal(succeed(FFMPEG "-f %s - | tee kept | mlsa render - a.wav" COPY, *format),
                        "");
    succeed("mlsa render kept b.wav" COPY " && cmp a.wav b.wav");
    assert_near(load("a.wav", 0).count, load("in.wav", 0).count + 1000, 1000);
    assert_string_equal(succeed("head -c 4 a.wav"), "RIFF");
  }
}

TEST(a_piped_file_that_cannot_be_read_is_not_taken_for_samples) {
  make_speech();
  succeed(FFMPEG "in.mka in.m4a; truncate -s 200 in.mka in.m4a");
  assert_refused("analyze - out.mgc <in.mka", "cannot read - as audio");
  assert_refused("analyze - out.mgc <in.m4a", "cannot read - as audio");
  assert_contains(shell("true | mlsa render - out.wav" COPY).text, "- is empty");
  assert_contains(succeed("tail -c +45 in.wav | mlsa render - out.wav" COPY),
                  "does not seem to be raw float32");
}

TEST(a_long_pipe_needs_a_temporary_file_only_if_its_header_has_a_length) {
  enter_empty_folder();
  const Signal in = noise(1, 20, RATE);
  save("in.wav", in, SF_FORMAT_WAV | SF_FORMAT_FLOAT, 1);
  succeed("cat in.wav | TMPDIR=. mlsa render - a.wav" COPY);
  succeed("(" FFMPEG "-c copy -f wav -; cat in.wav) | TMPDIR=. mlsa render - b.wav" COPY);
  succeed(FFMPEG "-c copy -bitexact -f wav - | TMPDIR=none mlsa render - c.wav" COPY
                 " && cmp a.wav c.wav");
  assert_same_samples(load("a.wav", 0), in);
  assert_same_samples(load("b.wav", 0), join(in, in));
  assert_contains(shell("cat in.wav | TMPDIR=none mlsa render - d.wav" COPY).text,
                  "cannot copy the pipe - to none");
  assert_string_equal(succeed("ls -A"), "a.wav\nb.wav\nc.wav\nin.wav\n");
}

TEST(floats_whose_full_scale_is_1_get_a_warning_unless_they_are_an_excitation) {
  const char* const commands[] = {
      "render - out.wav --plugin voice", "analyze - out.mgc", "render in.wav out.wav --sidechain -",
      "filter in.mgc - out.wav -v", "render in.wav out.wav --frames unit.f32"};
  make_speech();
  assert_string_equal(succeed(FFMPEG "-f f32le unit.f32; mlsa analyze in.f32 in.mgc"), "");
  FOR_EACH (command, commands)
    assert_contains(succeed("cat unit.f32 | mlsa %s", *command), "16-bit scale");
  assert_string_equal(succeed("mlsa filter in.mgc unit.f32 out.f32"), "");
}

TEST(raw_float64_gives_the_frames_of_float32) {
  const double gains[] = {1, 0.123};  // whole numbers, and long mantissas
  make_speech();
  FOR_EACH (gain, gains) {
    const Signal in = join(silence(1, 16000), scale(load("in.wav", 0), 32768));
    double* wide = scratch((size_t)in.count * sizeof *wide);
    for (int i = 0; i < in.count; ++i) in.x[i] = (float)(wide[i] = in.x[i] * *gain);
    write_file("narrow", in.x, (size_t)in.count * sizeof *in.x);
    write_file("wide", wide, (size_t)in.count * sizeof *wide);
    assert_string_equal(succeed("cat narrow | mlsa analyze - a.mgc --double;"
                                "cat wide | mlsa analyze - - --double | cmp - a.mgc"),
                        "");
  }
  assert_contains(succeed("mlsa render - out.f32 <wide" COPY), "unless --type-out float64");
  assert_contains(succeed("(head -c 1100000 /dev/zero; cat wide) | mlsa render - out.wav" COPY),
                  "seems to be float64");
}

TEST(two_commands_can_write_into_one_redirected_file) {
  make_speech();
  succeed("(mlsa render in.wav -" COPY " && mlsa render in.wav -" COPY ") >out.f32");
  succeed("mlsa render in.wav - >>out.f32" COPY " && cat in.f32 in.f32 in.f32 | cmp - out.f32");
}

static void run_bash(const char* commands) {
  write_file("run", commands, strlen(commands));
  assert_string_equal(succeed("bash -e run"), "");
}

TEST(the_names_of_sptks_recipes_arrays_and_the_shells_pipes_give_the_same_result) {
  make_speech();
  run_bash(
      "tail -c +45 in.wav | tee data.raw >data.short; mlsa analyze in.wav a.mgc\n"
      "mlsa render in.wav in.npy" COPY "; mlsa render in.wav in.f64" COPY
      "\n"
      "mlsa render in.wav whole.npy --type-out int16" COPY
      "\n"
      "same() { mlsa analyze $1 data.mgcep; cmp a.mgc data.mgcep; }\n"
      "for name in data.short data.raw in.npy whole.npy in.f64; do same $name; done\n"
      "for name in in.f32 in.npy in.wav; do same <(cat $name); done\n"
      "cp data.short data.x; mlsa analyze data.x data.mgc.diff --type-in int16; cmp a.mgc "
      "data.mgc.diff\n"
      "mlsa filter a.mgc in.wav a.f32 -v; mlsa analyze in.wav a.npy; mlsa analyze in.wav a.txt\n"
      "for name in a.mgc a.npy a.txt; do\n"
      "  mlsa filter <(cat $name) in.wav /dev/stdout -v | cmp - a.f32; done\n"
      "mlsa filter data.mgc.diff in.wav - -v | cmp - a.f32\n"
      "mlsa render in.wav out.raw" COPY
      "; cmp out.raw data.raw\n"
      "mlsa render in.wav - --type-out float64" COPY
      " | cmp - in.f64\n"
      "cp in.wav data.mgc.wav; for name in data.mgc.diff data.mgc.wav; do\n"
      "  mlsa render in.wav out.wav --frames $name; done\n"
      "cp in.f32 floats.raw; head -c 1000 in.npy >cut.npy");
  assert_refused("analyze floats.raw a.mgc", "seems to hold float32");
  assert_contains(succeed("mlsa analyze cut.npy a.mgc"), "cut short");
}

// Noise of +1 and -1, steady pulses, and pulses that glide.
TEST(with_double_an_excitation_of_either_width_is_read_rightly) {
  enum { COUNT = 4000 };
  enter_empty_folder();
  write_file("gain.mgc", (double[]){3, 0}, sizeof(double[2]));
  for (int kind = 0; kind < 3; ++kind) {
    uint64_t seed = 1;
    float narrow[COUNT];
    double wide[COUNT];
    for (int i = 0; i < COUNT; ++i) {
      const double pulse = i % 131 ? 0 : sqrt(131.7 + (kind - 1) * i / 100.0);
      narrow[i] = (float)(wide[i] = kind ? pulse : copysign(1, random_next(&seed)));
    }
    write_file("narrow", narrow, sizeof narrow);
    write_file("wide", wide, sizeof wide);
    in_case("kind %d", kind);
    run_bash(
        "filter() { mlsa filter gain.mgc - - -m 1 --double --type-out float32 $*; }\n"
        "filter --type-in float32 <narrow >a; test $(stat -c %s a) = 16000\n"
        "cat wide | filter | cmp - a; cat narrow | filter | cmp - a");
  }
}

// The writer sends its next frame only when it has the output of the last.
TEST(a_piped_excitation_comes_out_a_frame_at_a_time) {
  make_speech();
  run_bash(
      "mlsa analyze in.wav a.mgc -p 81; mkfifo to from; mlsa filter a.mgc - - -p 81 <to >from "
      "2>/dev/null &\n"
      "exec 3>to 4<from\n"
      "for source in /dev/zero in.f32 in.f32; do\n"
      "  head -c 324 $source >&3; test $(timeout 20 head -c 324 <&4 | wc -c) = 324; done\n"
      "exec 3>&-; wait");
}
