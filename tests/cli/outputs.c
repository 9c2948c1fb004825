// SPDX-License-Identifier: GPL-2.0-or-later
// What an output keeps of its input, and what becomes of it on a full disk.

#include <sndfile.h>

#include "io/bytes.h"
#include "tests/support/check.h"
#include "tests/support/shell.h"

#define COPY " --set source=Off"

static void make_input(const char* ffmpeg_flags) {
  enter_empty_folder();
  succeed("ffmpeg -v error -i %s -t 1 %s in.wav", reading_path(0), ffmpeg_flags);
}

static const char* tag_of(const char* path, const char* name) {
  return succeed(
      "ffprobe -v error -show_entries format_tags=%s:stream_tags=%s -of default=nw=1:nk=1 %s", name,
      name, path);
}

TEST(a_disk_that_fills_at_the_last_byte_is_an_error_and_the_old_file_stays) {
  const char* const outputs[][2] = {
      {"render in.wav" COPY, "wav flac aiff caf w64 au ogg f32"},
      {"analyze in.wav", "mgc npy csv"},
      {"plot out.mgc", "png"},
  };
  make_input("");
  for (size_t i = 0; i < MLSA_COUNT(outputs); ++i) {
    char* types = text_of("%s", outputs[i][1]);
    for (const char* type; (type = strsep(&types, " "));) {
      const char* command = text_of("mlsa %s out.%s", outputs[i][0], type);
      const char* before = succeed("%s && ls -A && cksum *", command);
      const Outcome outcome = shell("prlimit --fsize=$(($(wc -c <out.%s) - 1)) %s", type, command);
      assert_string_equal(outcome.text,
                          text_of("mlsa: cannot write out.%s: File too large\n", type));
      assert_int_equal(outcome.status, 1);
      assert_string_equal(succeed("ls -A && cksum *"), before);
    }
  }
  assert_refused("render in.wav - >/dev/full" COPY, "No space left");
}

TEST(a_broadcast_wav_keeps_its_time_stamp) {
  make_input("-write_bext 1 -metadata time_reference=5760000000 -metadata originator=Recorder");
  succeed(
      "mlsa analyze in.wav in.mgc; mlsa filter in.mgc in.wav out.wav -v; mlsa render in.wav "
      "in.wav" COPY);
  assert_string_equal(tag_of("in.wav", "time_reference"), "5760000000\n");
  assert_string_equal(tag_of("in.wav", "encoded_by"), "Recorder\n");
  assert_string_equal(tag_of("out.wav", "time_reference"), "5760000000\n");
}

TEST(text_tags_go_to_every_format_that_has_them) {
  const char* const outputs[] = {"out.wav", "out.flac", "out.aiff", "out.caf", "out.ogg"};
  make_input("-metadata title='Take 2' -metadata comment=Dry");
  FOR_EACH (output, outputs) {
    succeed("mlsa render in.wav %s" COPY, *output);
    assert_string_equal(tag_of(*output, "title"), "Take 2\n");
    assert_string_equal(tag_of(*output, "comment"), "Dry\n");
  }
}

TEST(a_tag_in_a_code_page_becomes_utf8_where_it_must_be) {
  make_input("-metadata title=Caf\xE9 -metadata artist=Zo\xC3\xAB");
  succeed("mlsa render in.wav out.flac" COPY);
  assert_string_equal(tag_of("out.flac", "title"), "Caf\xC3\xA9\n");
  assert_string_equal(tag_of("out.flac", "artist"), "Zo\xC3\xAB\n");
}

TEST(a_very_long_tag_does_not_spoil_the_output) {
  make_input("");
  succeed("ffmpeg -v error -i in.wav -metadata comment=$(printf %%0120000d 1) in.flac");
  succeed("for t in wav aiff caf flac ogg; do mlsa render in.flac out.$t" COPY
          " && mlsa analyze out.$t out.mgc || exit 1; done");
}

TEST(markers_and_loops_go_along_or_a_warning_says_that_they_did_not) {
  enter_empty_folder();
  SF_INFO info = {.samplerate = RATE, .channels = 1, .format = SF_FORMAT_WAV | SF_FORMAT_PCM_16};
  SF_CUES* markers = scratch(sizeof *markers);
  markers->cue_count = 1;
  markers->cue_points->sample_offset = 1234;
  SF_INSTRUMENT loops = {.loop_count = 1, .loops = {{SF_LOOP_FORWARD, 100, 2000, 0}}};
  SNDFILE* file = sf_open("in.wav", SFM_WRITE, &info);
  sf_command(file, SFC_SET_CUE, markers, sizeof *markers);
  sf_command(file, SFC_SET_INSTRUMENT, &loops, sizeof loops);
  sf_write_float(file, vowel(220, 0.1, RATE).x, RATE / 10);
  sf_close(file);
  assert_string_equal(succeed("mlsa render in.wav out.wav --plugin voice"), "");
  markers = scratch(sizeof *markers);
  loops = (SF_INSTRUMENT){0};
  file = sf_open("out.wav", SFM_READ, &info);
  sf_command(file, SFC_GET_CUE, markers, sizeof *markers);
  sf_command(file, SFC_GET_INSTRUMENT, &loops, sizeof loops);
  sf_close(file);
  assert_int_equal(markers->cue_points->sample_offset, 1234);
  assert_int_equal(loops.loops->end, 2000);
  assert_contains(succeed("mlsa render in.wav out.flac --plugin voice"), "markers and loops");
}

TEST(integer_samples_are_rounded_to_the_nearest_step) {
  enter_empty_folder();
  save("in.wav", vowel(220, 0.3, RATE), SF_FORMAT_WAV | SF_FORMAT_PCM_16, 1);
  succeed(
      "mlsa render in.wav a.wav --plugin voice && mlsa render in.wav b.wav --plugin voice --float");
  assert_below(32768 * peak(add(load("a.wav", 0), scale(load("b.wav", 0), -1))), 0.501);
}

static const char CHUNKS[] =
    "acid\4\0\0\0beat"
    "odd \3\0\0\0abc\0"
    "LIST\4\0\0\0adtl";

static int count_in(const char* path, const char* bytes, size_t count) {
  size_t size = 0;
  const char* at = read_file(path, &size);
  int found = 0;
  for (const char* end = at + size; (at = memmem(at, (size_t)(end - at), bytes, count)); ++at) {
    ++found;
  }
  return found;
}

// With the chunks on both sides of an odd number of bytes of samples, and a chunk of peaks.
static void make_loop(void) {
  enter_empty_folder();
  write_file("chunks", CHUNKS, sizeof CHUNKS - 1);
  succeed(
      "ffmpeg -v error -f lavfi -i sine=220:r=16000 -af atrim=end_sample=8001 -c:a pcm_s24le "
      "-bitexact plain.wav && (head -c 12 plain.wav; cat chunks; printf 'levl\\0\\0\\0\\0'; "
      "tail -c +13 plain.wav; cat chunks) >in.wav");
}

TEST(a_wavs_other_chunks_are_copied_from_a_file_or_a_pipe_and_again) {
  make_loop();
  assert_string_equal(
      succeed("cat in.wav | mlsa render - piped.wav" COPY " && mlsa render in.wav in.wav" COPY
              " && mlsa render in.wav again.wav" COPY
              " && cmp in.wav piped.wav && cmp in.wav again.wav"),
      "");
  assert_int_equal(count_in("in.wav", CHUNKS, sizeof CHUNKS - 1), 2);
  assert_int_equal(count_in("in.wav", "levl", 4), 0);
  assert_int_equal(load("in.wav", 0).count, 8001);
  size_t size = 0;
  const uint8_t* bytes = read_file("in.wav", &size);
  assert_int_equal(mlsa_bytes_get(bytes + 4, 4, false), size - 8);
}

TEST(chunks_that_another_container_cannot_hold_are_named) {
  make_loop();
  const char* const outputs[] = {"out.flac", "out.aiff", "out.f32"};
  FOR_EACH (output, outputs) {
    assert_contains(succeed("mlsa render in.wav %s" COPY, *output),
                    ": tempo 'acid', the chunk 'odd ', markers' names 'adtl'\n");
  }
  assert_contains(succeed("mlsa analyze in.wav a.mgc; mlsa filter a.mgc in.wav out.caf -v"),
                  "'acid'");
  make_input("-write_bext 1 -metadata title=Take");
  assert_contains(succeed("mlsa render in.wav out.w64" COPY), "title, time stamp 'bext'");
}

TEST(tags_that_do_not_go_along_are_named) {
  make_input("");
  const char* const cases[][4] = {
      {"BPM=120", "flac", "flac", "tempo"},     {"TBPM=120", "mp3", "wav", "tempo"},
      {"tmpo=120", "m4a", "wav", "tempo"},      {"LYRICS=la", "ogg", "ogg", "lyrics"},
      {"title=Take", "m4a", "w64", "title"},    {"album=Demo", "wav", "aiff", "album"},
      {"LICENSE=CC0", "flac", "wav", "licence"}};
  FOR_EACH (c, cases) {
    assert_contains(
        succeed("f=a.%s; ffmpeg -v error -y -i in.wav -metadata %s $f; mlsa render $f out.%s" COPY,
                (*c)[1], (*c)[0], (*c)[2]),
        text_of("out.%s: %s\n", (*c)[2], (*c)[3]));
  }
}

TEST(aiff_caf_and_rf64_keep_their_chunks_too) {
  const char* const cases[][2] = {{"aiff", "basc\\0\\0\\0\\4beat"},
                                  {"caf", "mark\\0\\0\\0\\0\\0\\0\\0\\4beat"},
                                  {"wav", "acid\\4\\0\\0\\0beat"}};
  make_input("");
  FOR_EACH (c, cases) {
    const char* out = text_of("out.%s", (*c)[0]);
    assert_string_equal(
        succeed("ffmpeg -v error -y -i in.wav -rf64 always a.%s 2>/dev/null; printf '%s' >>a.%s; "
                "mlsa render a.%s %s" COPY " && mlsa render %s %s" COPY,
                (*c)[0], (*c)[1], (*c)[0], (*c)[0], out, out, out),
        "");
    assert_above(count_in(out, "beat", 4), 1);
    assert_int_equal(load(out, 0).count, 16000);
  }
}

TEST(a_caf_with_an_odd_number_of_bytes_of_samples_keeps_its_title) {
  make_loop();
  assert_contains(succeed("ffmpeg -v error -i plain.wav -c:a pcm_s24be -metadata title=Take a.caf; "
                          "mlsa render a.caf out.caf" COPY "; ffprobe out.caf"),
                  "Take");
}

TEST(a_chunk_too_large_to_keep_is_named) {
  make_input("");
  assert_contains(succeed("printf 'huge\\0\\0\\0\\1' >>in.wav; truncate -s +16M in.wav; mlsa "
                          "render in.wav out.wav" COPY),
                  "the chunk 'huge'");
}
