// SPDX-License-Identifier: GPL-2.0-or-later
// Frames behind HTK's header, as The HTK Book describes it.

#include <sndfile.h>
#include <stdio.h>

#include "tests/support/check.h"
#include "tests/support/shell.h"

enum { MFCC = 6, USER = 9, DELTAS = 0400, COMPRESSED = 02000, CHECKSUM = 010000 };

static void put(FILE* file, uint32_t value, unsigned bytes, bool big_endian) {
  for (unsigned i = 0; i < bytes; ++i) {
    putc((uint8_t)(value >> 8 * (big_endian ? bytes - 1 - i : i)), file);
  }
}

// The frames of plain.mgc: order 24, one every 5 ms.
static void write_htk(const char* path, uint32_t kind, bool big_endian) {
  size_t size = 0;
  const uint32_t* values = read_file("plain.mgc", &size);
  FILE* file = fopen(path, "wb");
  put(file, (uint32_t)size / 100, 4, big_endian);
  put(file, 50000, 4, big_endian);
  put(file, 100, 2, big_endian);
  put(file, kind, 2, big_endian);
  for (size_t i = 0; i < size / 4; ++i) put(file, values[i], 4, big_endian);
  if (kind & CHECKSUM) put(file, 1234, 2, big_endian);
  fclose(file);
}

static void make_frames(void) {
  enter_empty_folder();
  save("in.wav", part(speech(0, 16000), 0, 1), SF_FORMAT_WAV | SF_FORMAT_PCM_16, 1);
  succeed("mlsa analyze in.wav plain.mgc -m 24 -p 80");
}

TEST(a_header_of_either_byte_order_gives_the_order_and_the_period) {
  make_frames();
  succeed("mlsa filter plain.mgc in.wav wanted.f32 -v -m 24 -p 80");
  succeed("mlsa render in.wav wanted.wav --frames plain.mgc -m 24 -p 80 --set gain=-6");
  for (int i = 0; i < 4; ++i) {
    write_htk("a.mgc", i / 2 ? USER + CHECKSUM : USER, i % 2);
    assert_string_equal(
        succeed(
            "cp a.mgc a.htk; mlsa filter a.mgc in.wav - -v | cmp - wanted.f32 &&"
            "cat a.mgc | mlsa filter - in.wav - -v | cmp - wanted.f32 &&"
            "mlsa render in.wav out.wav --frames a.htk --set gain=-6 && cmp out.wav wanted.wav"),
        "");
  }
}

TEST(a_period_that_is_given_overrides_the_header_with_a_warning) {
  make_frames();
  write_htk("a.mgc", USER, true);
  assert_contains(succeed("mlsa filter a.mgc in.wav a.f32 -v -p 100"),
                  "80 samples at 16000 Hz, not 100");
  succeed("mlsa filter plain.mgc in.wav - -v -m 24 | cmp - a.f32");
}

TEST(a_header_that_does_not_fit_is_named) {
  make_frames();
  write_htk("a.mgc", MFCC, true);
  assert_refused("plot a.mgc a.png", "HTK header says MFCC");
  write_htk("a.mgc", USER + DELTAS, true);
  assert_refused("plot a.mgc a.png", "USER with qualifiers");
  write_htk("a.mgc", USER + COMPRESSED, true);
  assert_refused("plot a.mgc a.png", "compressed");
  write_htk("a.mgc", USER, false);
  assert_refused("render in.wav out.wav --frames a.mgc -m 12", "order 24, not 12");
  succeed("truncate -s 1040 a.mgc");
  assert_refused("plot a.mgc a.png", "1040 bytes, where its HTK header promises 20012");
  assert_contains(shell("cat a.mgc | mlsa plot - a.png").text,
                  "10 frames, where its HTK header promises 200");
}
