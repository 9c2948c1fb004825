// SPDX-License-Identifier: GPL-2.0-or-later
// Recordings that libsndfile cannot read, which `mlsa` gives to FFmpeg.

#include <ogg/ogg.h>
#include <sndfile.h>
#include <stdlib.h>

#include "io/bytes.h"
#include "tests/support/check.h"
#include "tests/support/shell.h"

#define COPY " --set source=Off"
#define ENCODE "ffmpeg -v error -nostdin -y -i in.wav "
#define VIDEO "-f lavfi -i testsrc=d=2:s=32x32 "

static Signal make_input(void) {
  enter_empty_folder();
  save("in.wav", part(speech(0, RATE), 0.3, 2.3), SF_FORMAT_WAV | SF_FORMAT_PCM_16, 1);
  return load("in.wav", 0);
}

// Puts a script in FFmpeg's place, for commands that start with the text returned.
static const char* with_ffmpeg_as(const char* script) {
  succeed("mkdir -p bin; printf '#!/bin/sh\\n%%s\\n' '%s' >bin/ffmpeg; chmod +x bin/ffmpeg",
          script);
  return "PATH=\"$PWD/bin:$PATH\"";
}

TEST(memos_browser_recordings_and_videos_are_rendered_whole_with_their_title) {
  const Signal in = make_input();
  const char* const files[][2] = {{"", "a.m4a"},         {"", "a.aac"},    {"", "a.webm"},
                                  {"", "a.wma"},         {VIDEO, "a.mp4"}, {VIDEO, "a.mpg"},
                                  {"-c:a flac", "a.oga"}};
  FOR_EACH (file, files) {
    assert_string_equal(succeed(ENCODE "%s -metadata title=Memo %s && mlsa render %s out.wav" COPY,
                                (*file)[0], (*file)[1], (*file)[1]),
                        "");
    assert_near(load("out.wav", 0).count, in.count, 2100);  // a codec's frames
    assert_near(level_db(load("out.wav", 0)), level_db(in), 0.5);
  }
  assert_contains(succeed("mlsa render a.m4a out.flac" COPY "; ffprobe out.flac"), "Memo");
}

TEST(every_command_and_input_takes_one_under_any_name_or_from_a_pipe) {
  make_input();
  succeed(ENCODE "-c:a alac a.m4a; mlsa analyze in.wav wanted.mgc");
  const char* const names[] = {"memo; $(1) 10:30.m4a", "pipe:0", "concat:a.m4a|a.m4a", "%d.png"};
  FOR_EACH (name, names) {
    succeed("cp a.m4a './%s'; mlsa analyze '%s' a.mgc && cmp a.mgc wanted.mgc", *name, *name);
  }
  succeed("cat a.m4a | mlsa analyze - a.mgc && cmp a.mgc wanted.mgc");
  const char* const commands[] = {"filter wanted.mgc $f $out -v",
                                  "render in.wav $out --sidechain $f",
                                  "render in.wav $out --frames $f"};
  FOR_EACH (command, commands) {
    succeed(
        "mkdir -p tmp; for f in in.wav a.m4a; do out=$f.f32; TMPDIR=tmp mlsa %s || exit 1; done; "
        "cmp in.wav.f32 a.m4a.f32 && rmdir tmp",
        *command);
  }
}

TEST(a_piped_stream_is_not_taken_for_raw_samples) {
  make_input();
  const char* const files[] = {"a.aac", "a.ts", "a.flv"};
  FOR_EACH (file, files) {
    assert_string_equal(succeed("f=%s; " ENCODE "-c:a aac $f; mlsa render $f a.wav" COPY
                                "; cat $f | mlsa render - b.wav" COPY "; cmp a.wav b.wav",
                                *file),
                        "");
  }
}

TEST(a_playlist_leads_to_no_other_file) {
  make_input();
  succeed(ENCODE
          "a.ts; printf 'ffconcat version 1.0\\nfile a.ts\\n' >a.m4a;"
          "printf '#EXTM3U\\n#EXT-X-TARGETDURATION:2\\n#EXTINF:2,\\n%%s\\n#EXT-X-ENDLIST\\n' "
          "\"$PWD/a.ts\" >b.m4a");
  assert_refused("render a.m4a out.wav" COPY, "playlist");
  assert_refused("render b.m4a out.wav" COPY, "playlist");
}

TEST(without_ffmpeg_and_in_the_plugin_the_error_names_the_format_and_the_cure) {
  make_input();
  const char* const files[][2] = {
      {"a.m4a", "MP4 or M4A"}, {"a.webm", "WebM or Matroska"}, {"a.aac", "AAC"}};
  FOR_EACH (file, files) {
    const Outcome outcome =
        shell(ENCODE "%s; m=$(command -v mlsa); PATH=. $m render %s out.wav" COPY, (*file)[0],
              (*file)[0]);
    assert_int_equal(outcome.status, 1);
    assert_contains(outcome.text, text_of("it is %s; install FFmpeg", (*file)[1]));
  }
  succeed("printf 'source = File\\nfile = a.m4a' >a.preset");
  assert_refused("render in.wav out.wav --preset a.preset", "it is MP4 or M4A; convert it to WAV");
  assert_string_equal(
      shell("nm -D \"$MLSA_BUILD/lv2/mlsa.lv2/mlsa.so\" | grep -wE 'fork|execvp|system|popen'")
          .text,
      "");
}

TEST(a_failure_of_ffmpeg_is_named_and_leaves_no_output) {
  make_input();
  succeed(ENCODE "a.m4a; head -c 5000 a.m4a >cut.m4a; ffmpeg -v error " VIDEO "mute.mp4");
  assert_refused("render cut.m4a out.wav" COPY, "FFmpeg: moov atom not found");
  assert_refused("render mute.mp4 out.wav" COPY, "it has no audio");
  const char* const scripts[][2] = {
      {"cat in.wav; kill -KILL $$", "after 2.00 s; FFmpeg ended: Killed"},
      {"cat in.wav; exit 3", "FFmpeg failed with status 3"},
      {"true", "FFmpeg gave no sound"}};
  FOR_EACH (script, scripts) {
    const Outcome outcome =
        shell("%s mlsa render a.m4a out.wav" COPY, with_ffmpeg_as((*script)[0]));
    assert_int_equal(outcome.status, 1);
    assert_contains(outcome.text, (*script)[1]);
    succeed("test ! -e out.wav");
  }
}

TEST(no_process_is_left_after_an_early_end_or_a_kill) {
  make_input();
  succeed(ENCODE "a.m4a -f wav - >streamed; head -c 30000 in.wav >short.wav");
  const char* path = with_ffmpeg_as("echo $$ >pid; cat streamed; exec sleep 60");
  const char* is_gone =
      "for i in $(seq 500); do grep -qs '^State:.[^Z]' /proc/$(cat pid)/status || exit 0; "
      "sleep 0.01; done; exit 1";
  succeed("%s mlsa render short.wav out.wav --sidechain a.m4a; %s", path, is_gone);
  succeed("rm pid; %s mlsa render a.m4a out.wav" COPY
          " & until test -s pid; do sleep 0.01; done; "
          "kill -KILL $!; %s",
          path, is_gone);
}

// An MPEG stream states no length, so only a cut inside a packet shows.
TEST(a_file_that_is_cut_or_damaged_is_read_with_a_warning) {
  make_input();
  const char* const files[] = {"-movflags faststart a.m4a", "a.webm", "a.aac",
                               "-c:a pcm_s16le a.avi",      "a.mpg",  "-c:a flac a.oga"};
  FOR_EACH (file, files) {
    assert_contains(
        succeed(ENCODE
                "%s; f=%s; head -c $(($(wc -c <$f) * 3 / 5)) $f >cut; mlsa render cut out.wav" COPY,
                *file, strrchr(*file, '.') - 1),
        "cut is cut short");
  }
  assert_contains(succeed("cat a.m4a a.m4a >two.m4a; mlsa render two.m4a out.wav" COPY), "damaged");
  assert_contains(
      succeed(ENCODE
              "a.flac; printf damage | dd of=a.flac bs=1 seek=30000 conv=notrunc status=none; "
              "mlsa render a.flac out.wav" COPY),
      "damaged");
  assert_same_samples(part(load("out.wav", 0), 1.5, 2), part(load("in.wav", 0), 1.5, 2));
}

// Takes samples off the count in each page from the one given.
static void miscount(const char* path, int first_page) {
  enum { HEAD = 27, COUNT_AT = 6 };
  size_t size = 0;
  uint8_t* bytes = read_file(path, &size);
  for (uint8_t* at = bytes; at < bytes + size; --first_page) {
    ogg_page page = {at, HEAD + at[HEAD - 1], at + HEAD + at[HEAD - 1], 0};
    for (int i = HEAD; i < page.header_len; ++i) page.body_len += at[i];
    if (first_page <= 0) {
      mlsa_bytes_put(at + COUNT_AT, 8, false, (uint64_t)ogg_page_granulepos(&page) - 8);
    }
    ogg_page_checksum_set(&page);
    at = page.body + page.body_len;
  }
  write_file(path, bytes, size);
}

TEST(opus_whose_pages_miscount_is_rendered_whole) {
  make_input();
  for (int page = 2; page <= 4; ++page) {
    succeed(ENCODE "-page_duration 500000 a.opus");
    miscount("a.opus", page);
    succeed("mlsa render a.opus out.wav" COPY " # page %d", page);
    assert_near(load("out.wav", 0).count, 2 * RATE, 10);
  }
}

// The figure is FFmpeg's own, of about 50 MiB, unless `mlsa` takes more. The samples are 84 MiB.
TEST(memory_does_not_grow_with_the_length) {
  enter_empty_folder();
  succeed("for s in 10 500; do ffmpeg -v error -f lavfi -i sine=220:d=$s -c:a alac $s.m4a; done");
  assert_below(
      (double)peak_memory_kib("mlsa render 500.m4a /dev/null --type-out int16" COPY),
      (double)peak_memory_kib("mlsa render 10.m4a /dev/null --type-out int16" COPY) + 4096);
}
