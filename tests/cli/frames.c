// SPDX-License-Identifier: GPL-2.0-or-later
// `mlsa analyze`, `filter` and `plot`, beside SPTK's commands on real speech.

#include "tests/support/frames.h"

#include <cairo.h>
#include <sndfile.h>

#include "tests/support/check.h"
#include "tests/support/shell.h"

#define FLAGS "-m 24 -a 0.42 -p 80"

static void make_speech(void) {
  enter_empty_folder();
  succeed("cp %s in.wav; tail -c +45 in.wav | sptk x2x +sf >in.f32", reading_path(0));
}

static void assert_same_frames(const char* ours, const char* theirs, int order) {
  const Frames a = load_frames(ours, order);
  const Frames b = load_frames(theirs, order);
  assert_near(a.count, b.count, 0);
  double sum = 0;
  for (int i = 0; i < a.count; ++i) sum += frame_distance_db(&a.at[i], &b.at[i]);
  assert_below(sum / a.count, 0.05);
}

TEST(analyze_gives_sptks_frames) {
  make_speech();
  succeed(
      "sptk frame in.f32 | sptk window | sptk mcep -a 0.41 >sptk.mgc; mlsa analyze in.wav "
      "ours.mgc");
  assert_same_frames("ours.mgc", "sptk.mgc", 25);
  succeed(
      "sptk frame -l 401 -p 640 in.f32 | sptk window -l 401 -L 512 | sptk mcep -l 512 -m 39 -a 0.5 "
      ">sptk.mgc");
  succeed("mlsa analyze - - -l 401 -p 640 -m 39 -a 0.5 <in.f32 >ours.mgc");
  assert_same_frames("ours.mgc", "sptk.mgc", 39);
}

TEST(analyze_by_lpc_gives_sptks_frames) {
  make_speech();
  succeed(
      "sptk frame in.f32 | sptk window | sptk lpc -m 14 | sptk lpc2c -m 14 -M 400 | sptk freqt -m "
      "400 -A 0.41 >sptk.mgc");
  succeed("mlsa analyze in.wav ours.mgc --lpc 14");
  assert_same_frames("ours.mgc", "sptk.mgc", 25);
}

TEST(analyze_takes_what_sptk_fails_on) {
  enter_empty_folder();
  const Signal constant = silence(0.1, RATE);
  for (int i = 0; i < constant.count; ++i) constant.x[i] = 0.5F;
  const Signal in =
      join(join(silence(0.1, RATE), constant), join(sine(1000, 0.1, RATE), speech(0, RATE)));
  save("in.wav", in, SF_FORMAT_WAV | SF_FORMAT_FLOAT, 1);
  succeed("mlsa analyze in.wav out.mgc -m 39 -l 1024 -p 240");
  assert_below(peak(load_raw("out.mgc", 0)), 40);
}

TEST(filter_gives_sptks_samples) {
  make_speech();
  succeed("mlsa analyze in.wav in.mgc -l 512 " FLAGS
          "; sptk pitch -p 80 in.f32 | sptk excite -p 80 >pulses.f32");
  // At half their depth the frames are well within the reach of SPTK's approximant.
  succeed("sptk sopr -m 0.5 in.mgc >half.mgc; mv half.mgc in.mgc");
  succeed("sptk mlsadf -P 5 " FLAGS " in.mgc pulses.f32 >sptk.f32; mlsa filter in.mgc - - " FLAGS
          " <pulses.f32 >ours.f32");
  assert_near(load_raw("ours.f32", 0).count, load_raw("sptk.f32", 0).count, 0);
  assert_below(difference_db(load_raw("ours.f32", 0), load_raw("sptk.f32", 0)), -55);
}

TEST(analysis_inverse_filter_and_filter_return_the_input) {
  const char* const ways[] = {"", "--structure imai", "--structure imai --bits 8"};
  make_speech();
  succeed("mlsa analyze in.wav in.npy -m 16 -l 512");
  FOR_EACH (way, ways) {
    succeed(
        "mlsa filter in.npy in.wav residual.wav -v %s && mlsa filter in.npy residual.wav out.wav "
        "%s",
        *way, *way);
    assert_near(level_db(scale(load("residual.wav", 0), 32768)), 0, 2);
    assert_near(load("out.wav", 0).count, load("in.wav", 0).count, 0);
    assert_below(difference_db(load("out.wav", 0), load("in.wav", 0)), -80);
  }
}

TEST(every_kind_of_file_holds_the_same_frames) {
  const char* const files[] = {"a.npy", "b.npy --double", "c.mcp --double",
                               "d.csv", "e.tsv",          "f.txt"};
  make_speech();
  succeed("mlsa analyze in.wav plain.mgc && mlsa filter plain.mgc in.wav wanted.f32 -v");
  FOR_EACH (file, files)
    succeed("mlsa analyze in.wav %s && mlsa filter -v %s in.wav out.f32 && cmp out.f32 wanted.f32",
            *file, *file);
  succeed(
      "sptk x2x +fa %%.9g plain.mgc >flat.txt && mlsa filter flat.txt in.wav out.f32 -v && cmp "
      "out.f32 wanted.f32");
}

TEST(a_frame_scaled_for_stability_and_frames_that_end_early_are_reported) {
  make_speech();
  const char* said = succeed(
      "printf '0 0 0.5\\n-30 0 30\\n0 0 0.5\\n' >deep.txt; mlsa filter deep.txt in.f32 out.f32");
  assert_contains(said, "1 of 3 frames were scaled down for stability, starting with frame 1");
  assert_contains(said, "ended before the input");
}

TEST(frames_that_outlast_the_input_are_reported) {
  make_speech();
  assert_string_equal(succeed("mlsa analyze in.f32 in.mgc; mlsa filter in.mgc in.f32 out.f32 -v"),
                      "");
  assert_contains(succeed("mlsa filter in.mgc in.f32 out.f32 -v -p 200"), "is the period right?");
}

TEST(plot_draws_a_resonance_where_it_is_and_when) {
  enter_empty_folder();
  save("in.wav", join(scale(sine(300, 1, 16000), 0.5), scale(sine(5000, 1, 16000), 0.5)),
       SF_FORMAT_WAV | SF_FORMAT_PCM_16, 1);
  succeed("mlsa analyze in.wav '\xff.npy' -p 8 && mlsa plot '\xff.npy' out.png -p 8");
  cairo_surface_t* image = cairo_image_surface_create_from_png("out.png");
  const unsigned char* green = cairo_image_surface_get_data(image) + 1;
  const int stride = cairo_image_surface_get_stride(image);
  int brightest[2] = {50, 50};
  for (int y = 50; y < 440; ++y) {
    for (int half = 0; half < 2; ++half) {
      const unsigned char* column = green + 4 * (330 + 500 * half);
      if (column[y * stride] > column[brightest[half] * stride]) brightest[half] = y;
    }
  }
  cairo_surface_destroy(image);
  assert_between(brightest[0], 350, 390);
  assert_between(brightest[1], 90, 115);
}

TEST(a_mistake_gives_one_line_and_leaves_the_output_alone) {
  const char* const mistakes[][2] = {
      {"filter in.mgc in.wav out.wav -m 23", "orders that fit: 1, 12, 25"},
      {"filter wide.mgc in.wav out.wav", "give --double"},
      {"filter late.txt in.wav out.wav", "line 3: c(1) is nan"},
      {"filter loud.txt in.wav out.wav", "overflows"},
      {"filter in.wav in.wav out.wav", "extension must be one of"},
      {"filter in.mgc in.wav out.wav --structure imai", "up to order 20"},
      {"filter in.mgc in.wav out.wav --bits 8", "needs --structure imai"},
      {"filter in.mgc nan.f32 out.wav", "sample 0 is"},
      {"filter - - out.wav", "cannot both"},
      {"analyze in.wav out.wav", "extension must be one of"},
      {"analyze in.wav in.mgc -m 64", "from 1 to 63"},
      {"analyze in.wav in.mgc -l 32", "too short for order 25"},
      {"plot in.mgc out.wav", "must end in .png"},
  };
  make_speech();
  const char* before = succeed(
      "mlsa analyze in.wav in.mgc; mlsa analyze in.wav wide.mgc --double; echo old >out.wav;"
      "printf '1 2\\n1 2\\n1 nan\\n' >late.txt; echo 900 0 >loud.txt; printf "
      "'\\377\\377\\377\\177' >nan.f32; ls -A; cksum *");
  for (size_t i = 0; i < MLSA_COUNT(mistakes); ++i) assert_refused(mistakes[i][0], mistakes[i][1]);
  assert_string_equal(succeed("ls -A; cksum *"), before);
}

TEST(memory_does_not_grow_with_the_length) {
  long kib[2][2];
  enter_empty_folder();
  for (int i = 0; i < 2; ++i) {
    save("in.wav", noise(1, i ? 60 : 1, 16000), SF_FORMAT_WAV | SF_FORMAT_FLOAT, 1);
    kib[i][0] = peak_memory_kib("mlsa analyze in.wav in.npy -m 60 --double");
    kib[i][1] = peak_memory_kib("mlsa filter in.npy in.wav out.wav -v");
  }
  for (int command = 0; command < 2; ++command) {
    assert_below((double)(kib[1][command] - kib[0][command]), 1500);
  }
}
