// SPDX-License-Identifier: GPL-2.0-or-later
// Recordings as the plugin loads them.

#include <sndfile.h>

#include "io/clip_file.h"
#include "tests/support/check.h"
#include "tests/support/shell.h"

typedef struct {
  double seconds;  ///< 0 if it did not load.
  MlsaError said;
} Loaded;

static Loaded load_clip(const char* path, const char* name) {
  const MlsaFrameFormat format = {
      .order = 2, .rate_hz = 16000, .period = MLSA_DEFAULT_PERIOD, .name = name};
  Loaded loaded = {.said = {"stale"}};
  MlsaClip* clip = mlsa_clip_load(path, &format, RATE, &loaded.said);
  if (clip) loaded.seconds = clip->count / clip->frames_per_second;
  mlsa_clip_free(clip);
  return loaded;
}

TEST(an_unknown_length_is_not_over_the_limit_but_a_long_one_is) {
  enter_empty_folder();
  succeed("ffmpeg -v error -f lavfi -i sine=d=1 -f flac - | cat >short.flac");
  succeed("ffmpeg -v error -f lavfi -i anullsrc=8000:cl=mono:d=601 -f flac - | cat >long.flac");
  const Loaded loaded = load_clip("short.flac", NULL);
  assert_string_equal(loaded.said.text, "");
  assert_near(loaded.seconds, 1, 0.01);
  assert_contains(load_clip("long.flac", NULL).said.text, "too long");
}

TEST(a_cut_recording_loads_with_a_warning) {
  enter_empty_folder();
  succeed("head -c 32044 %s >cut.wav", reading_path(0));
  const Loaded loaded = load_clip("cut.wav", NULL);
  assert_contains(loaded.said.text, "cut short");
  assert_near(loaded.seconds, 1, 0.01);
}

TEST(raw_audio_is_known_by_the_name_given) {
  enter_empty_folder();
  write_file("blob", scale(noise(1, 1, 16000), 32768).x, 16000 * sizeof(float));
  assert_contains(load_clip("blob", NULL).said.text, "cannot read blob as audio");
  assert_near(load_clip("blob", "take.f32").seconds, 1, 0.01);
}

TEST(a_row_of_empty_cells_above_the_first_frame_gets_a_warning) {
  enter_empty_folder();
  succeed(
      "printf 'c0,c1,c2\\n,,\\n1,2,3\\n' >a.csv; printf 'Take,,\\n,,\\nc0,c1,c2\\n1,2,3\\n' "
      ">b.csv");
  const Loaded loaded = load_clip("a.csv", NULL);
  assert_contains(loaded.said.text, "line 2: a row of empty cells");
  assert_above(loaded.seconds, 0.001);
  assert_string_equal(load_clip("b.csv", NULL).said.text, "");
}
