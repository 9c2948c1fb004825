// SPDX-License-Identifier: GPL-2.0-or-later
// Audio whose header has the wrong length or none: streamed, unfinished, cut, joined or very large.

#include "io/audio/reader.h"
#include "io/path.h"
#include "tests/support/check.h"
#include "tests/support/shell.h"

typedef struct {
  const char* flags;  ///< FFmpeg's.
  bool lossless;
} Format;

static const Format FORMATS[] = {
    {"-f wav", true},
    {"-f wav -c:a pcm_s24le", true},
    {"-f wav -rf64 always", true},
    {"-f w64", true},
    {"-f w64 -c:a pcm_f32le", true},
    {"-f aiff", true},
    {"-f caf", true},
    {"-f au", true},
    {"-f flac", true},
    {"-f wav -c:a adpcm_ima_wav", false},
    {"-f ogg -c:a libvorbis", false},
    {"-f opus", false},
    {"-f mp3 -q:a 4", false},
};

enum { MAX_SECONDS = 20, CODEC_PADDING = 2304 };

typedef struct {
  Signal signal;
  const char* warning;
  sf_count_t expected;
} Reading;

static Reading read_whole(const char* path) {
  MlsaAudioReader* reader = scratch(sizeof *reader);
  MlsaError error = {""};
  Signal signal = silence(MAX_SECONDS, 16000);
  if (mlsa_audio_open(reader, path, (MlsaAudioOptions){0}, &error)) {
    mlsa_audio_read(reader, 1, signal.count, &signal.x, &signal.count, &error);
  }
  const Reading reading = {signal, text_of("%s", reader->length_warning.text), reader->info.frames};
  mlsa_audio_close(reader);
  assert_string_equal(error.text, "");
  return reading;
}

static Signal begin(void) {
  enter_empty_folder();
  succeed("cp %s plain.wav; chmod u+w plain.wav", reading_path(0));
  return load("plain.wav", 0);
}

// `finished` is written to a file, and `streamed` to a pipe.
static void encode(const Format* format) {
  succeed("ffmpeg -v error -nostdin -y -i plain.wav %s finished %s - | cat >streamed",
          format->flags, format->flags);
}

static void assert_whole(const char* path, Signal wanted, bool lossless) {
  const Reading reading = read_whole(path);
  assert_string_equal(reading.warning, "");
  assert_between(reading.signal.count, wanted.count,
                 wanted.count + (lossless ? 0 : 2 * CODEC_PADDING));
  assert_true(reading.expected == 0 || reading.expected == reading.signal.count);
  if (lossless) assert_same_samples(reading.signal, wanted);
}

TEST(a_file_is_read_whole_whether_finished_streamed_or_joined) {
  const Signal plain = begin();
  FOR_EACH (format, FORMATS) {
    encode(format);
    succeed("cat finished streamed >a; cat streamed finished >b # %s", format->flags);
    assert_whole("finished", plain, format->lossless);
    assert_whole("streamed", plain, format->lossless);
    assert_whole("a", join(plain, plain), format->lossless);
    assert_whole("b", join(plain, plain), format->lossless);
  }
}

TEST(a_rarer_format_that_is_cut_has_a_warning_and_a_whole_one_has_none) {
  const Signal plain = begin();
  const int formats[] = {SF_FORMAT_NIST, SF_FORMAT_AVR, SF_FORMAT_MPC2K, SF_FORMAT_MAT4,
                         SF_FORMAT_MAT5, SF_FORMAT_SVX, SF_FORMAT_VOC};
  FOR_EACH (format, formats) {
    save("whole", plain, *format | SF_FORMAT_PCM_16, 1);
    assert_whole("whole", plain, false);
    succeed("head -c 20000 whole >cut");
    assert_contains(read_whole("cut").warning, "cut short");
  }
}

TEST(a_count_of_frames_in_aiff_or_nist_is_heeded) {
  const Signal plain = begin();
  save("a.sph", plain, SF_FORMAT_NIST | SF_FORMAT_PCM_16, 1);
  succeed("printf 'TAG%%125s' title >>a.sph");
  assert_int_equal(read_whole("a.sph").signal.count, plain.count);
  succeed("printf '%%9000s' more >>a.sph");
  assert_contains(read_whole("a.sph").warning, "goes on past");
  save("a.aiff", plain, SF_FORMAT_AIFF | SF_FORMAT_PCM_16, 1);
  succeed("printf '\\1' | dd of=a.aiff bs=1 seek=22 conv=notrunc status=none");  // COMM's count
  assert_contains(read_whole("a.aiff").warning, "less than it says");
}

TEST(a_cut_file_is_read_as_far_as_it_goes_with_a_warning_and_so_is_what_follows_it) {
  const Signal plain = begin();
  FOR_EACH (format, FORMATS) {
    encode(format);
    succeed("head -c $(($(wc -c <finished) * 2 / 3)) finished >cut; cat cut finished >more # %s",
            format->flags);
    const Reading cut = read_whole("cut");
    assert_contains(cut.warning, "cut short");
    assert_between(cut.signal.count, 0.3 * plain.count, 0.7 * plain.count);  // Ogg pages last 1 s
    if (format->lossless) {
      assert_same_samples(cut.signal, ((Signal){plain.x, cut.signal.count, 16000}));
    }
    const Reading more = read_whole("more");
    assert_contains(more.warning, "cut short");
    assert_near(more.signal.count, cut.signal.count + read_whole("finished").signal.count, 0);
  }
}

static void overwrite(const char* path, int at, const char* bytes) {
  succeed("printf '%s' | dd of=%s bs=1 seek=%d conv=notrunc status=none", bytes, path, at);
}

TEST(an_unfinished_recording_is_read_to_its_end) {
  const Signal plain = begin();
  overwrite("plain.wav", 4, "\\0\\0\\0\\0");
  overwrite("plain.wav", 40, "\\0\\0\\0\\0");
  assert_whole("plain.wav", plain, true);
  overwrite("plain.wav", 40, "\\0\\100\\0\\0");
  assert_same_samples(read_whole("plain.wav").signal, plain);
  assert_contains(read_whole("plain.wav").warning, "past the length in its header");
}

TEST(flac_is_read_past_a_count_that_is_too_low) {
  const Signal plain = begin();
  encode(&(Format){"-f flac", true});
  overwrite("finished", 22, "\\0\\0\\100\\0");
  assert_same_samples(read_whole("finished").signal, plain);
  assert_contains(read_whole("finished").warning, "past the length in its header");
}

TEST(variable_rate_mp3_inside_a_wav_is_read_whole) {
  const Signal plain = begin();
  encode(&(Format){"-f wav -c:a libmp3lame -q:a 4", false});
  assert_whole("finished", plain, false);
}

TEST(tags_and_padding_after_the_audio_are_not_audio) {
  const char* const endings[] = {"printf 'TAG%125s' title", "head -c 9000 /dev/zero", "echo junk",
                                 "printf 'iXML\\0\\100\\0\\0%16384s' text"};
  const Signal plain = begin();
  FOR_EACH (ending, endings) {
    succeed("(cat plain.wav; %s) >a", *ending);
    assert_whole("a", plain, true);
  }
  encode(&(Format){"-f flac", true});
  succeed("(cat finished; %s) >a", endings[0]);
  assert_whole("a", plain, true);
}

TEST(a_joined_file_of_another_rate_is_left_with_a_warning) {
  const Signal plain = begin();
  save("other.wav", noise(1, 1, 8000), SF_FORMAT_WAV | SF_FORMAT_PCM_16, 1);
  succeed("cat plain.wav other.wav >a");
  assert_same_samples(read_whole("a").signal, plain);
  assert_contains(read_whole("a").warning,
                  "read only to 2.99 s: what is joined on there has another rate");
}

TEST(a_size_that_has_wrapped_round_is_4_gib_more) {
  const Signal plain = begin();
  succeed("truncate -s +4G plain.wav");
  assert_near((double)read_whole("plain.wav").expected, plain.count + 0x1p31, 0);
}

TEST(every_coding_and_byte_order_gives_the_samples_that_libsndfile_does) {
  const int containers[] = {SF_FORMAT_WAV, SF_FORMAT_WAVEX, SF_FORMAT_RF64, SF_FORMAT_AIFF,
                            SF_FORMAT_CAF, SF_FORMAT_AU,    SF_FORMAT_NIST, SF_FORMAT_W64};
  const int codings[] = {SF_FORMAT_PCM_S8, SF_FORMAT_PCM_U8,    SF_FORMAT_PCM_16, SF_FORMAT_PCM_24,
                         SF_FORMAT_PCM_32, SF_FORMAT_FLOAT,     SF_FORMAT_DOUBLE, SF_FORMAT_ULAW,
                         SF_FORMAT_ALAW,   SF_FORMAT_IMA_ADPCM, SF_FORMAT_ALAC_16};
  const int orders[] = {SF_ENDIAN_FILE, SF_ENDIAN_LITTLE, SF_ENDIAN_BIG};
  enter_empty_folder();
  int tried = 0;
  FOR_EACH (container, containers) {
    for (size_t i = 0; i < MLSA_COUNT(codings) * MLSA_COUNT(orders); ++i) {
      const int format =
          *container + codings[i / MLSA_COUNT(orders)] + orders[i % MLSA_COUNT(orders)];
      if (!sf_format_check(&(SF_INFO){.samplerate = 16000, .channels = 1, .format = format})) {
        continue;
      }
      in_case("format %x", format);
      save("a", noise(1, 0.5, 16000), format, 1);
      assert_whole("a", load("a", 0), true);
      ++tried;
    }
  }
  assert_above(tried, 100);
}

TEST(an_mp3_that_starts_inside_a_frame_and_a_file_known_only_by_its_name_are_read) {
  enter_empty_folder();
  succeed(
      "ffmpeg -v error -f lavfi -i sine=220:d=3:r=16000 -write_xing 0 -id3v2_version 0 -b:a 32k "
      "a.mp3 && tail -c +1001 a.mp3 >b.mp3");
  assert_between(read_whole("b.mp3").signal.count, 2.6 * 16000, 3 * 16000);
  save("a.vox", scale(sine(220, 1, 8000), 0.1), SF_FORMAT_RAW | SF_FORMAT_VOX_ADPCM, 1);
  assert_int_equal(read_whole("a.vox").signal.count, 8000);
}

TEST(metadata_after_an_unfinished_recording_is_not_sound_and_sound_is_no_chunk) {
  const char* const tails[] = {"printf 'id3 \\24\\0\\0\\0ID3\\3\\0\\0\\0\\0\\0\\12abcdefghij'",
                               "printf 'LIST\\4\\0\\0\\0adtl'", "printf 'TAG%125s' x"};
  enter_empty_folder();
  succeed("ffmpeg -v error -f lavfi -i sine=220:d=1:r=16000 -bitexact -f wav - >streamed.wav");
  FOR_EACH (tail, tails) {
    succeed("(cat streamed.wav; %s) >a.wav", *tail);
    assert_int_equal(read_whole("a.wav").signal.count, 16000);
  }
  succeed(
      "ffmpeg -v error -i streamed.wav -bitexact b.wav && printf 'abcd\\0\\0\\77\\0' >>b.wav && "
      "tail -c 32000 streamed.wav >>b.wav");
  assert_int_equal(read_whole("b.wav").signal.count, 32004);
}

TEST(a_damaged_page_anywhere_in_an_ogg_file_gets_a_warning) {
  begin();
  const Format formats[] = {{"-f ogg -c:a libvorbis", false}, {"-f opus", false}};
  FOR_EACH (format, formats) {
    for (int tenths = 3; tenths <= 9; tenths += 3) {
      encode(format);
      size_t size = 0;
      read_file("finished", &size);
      overwrite("finished", tenths == 9 ? (int)size - 100 : (int)size * tenths / 10, "damage");
      assert_contains(read_whole("finished").warning, "damaged");
    }
  }
}

TEST(a_file_of_another_kind_that_is_joined_to_an_ogg_file_is_read) {
  const Signal plain = begin();
  encode(&(Format){"-f ogg -c:a libvorbis", false});
  succeed("cat finished plain.wav >a");
  assert_whole("a", join(plain, plain), false);
}

// Adds what a command prints, and makes the file's own size cover it.
static void extend(const char* path, const char* command) {
  succeed("(%s) >>%s", command, path);
  size_t size = 0;
  uint8_t* bytes = read_file(path, &size);
  const MlsaField field = mlsa_path_is(path, "w64")
                              ? (MlsaField){16, 8, false, size}
                              : (MlsaField){4, 4, mlsa_path_is(path, "aiff"), size - 8};
  mlsa_bytes_put(bytes + field.at, field.bytes, field.big_endian, field.value);
  write_file(path, bytes, size);
}

TEST(what_follows_the_samples_inside_the_files_own_size_is_not_sound) {
  const char* const cases[][3] = {
      {"a.wav", "head -c 9 /dev/zero; printf 'iXML\\0\\100\\0\\0%16384s' x", ""},
      {"a.w64", "printf '\\1\\367%14s\\30\\100\\0\\0\\0\\0\\0\\0%16384s' id x", ""},
      {"a.aiff", "head -c 8 /dev/zero; printf 'APPL\\0\\0\\100\\0%16384s' x", ""},
      {"a.wav", "yes | head -c 9000", "9000 bytes after that were not taken for sound"}};
  const Signal plain = begin();
  FOR_EACH (c, cases) {
    succeed("ffmpeg -v error -nostdin -y -i plain.wav %s", (*c)[0]);
    extend((*c)[0], (*c)[1]);
    const Reading reading = read_whole((*c)[0]);
    assert_same_samples(reading.signal, plain);
    assert_contains(reading.warning, (*c)[2]);
    assert_int_equal(*reading.warning != '\0', *(*c)[2] != '\0');
  }
}

TEST(a_size_of_the_samples_that_was_never_updated_is_not_believed) {
  const Signal plain = begin();
  overwrite("plain.wav", 40, "\\0\\100\\0\\0");
  assert_same_samples(read_whole("plain.wav").signal, plain);
}

TEST(a_wav_that_holds_an_ogg_file_is_read_as_that) {
  begin();
  encode(&(Format){"-f ogg -c:a libvorbis", false});
  succeed("head -c 44 plain.wav >a.wav");
  overwrite("a.wav", 20, "Og");
  size_t size = 0;
  read_file("finished", &size);
  overwrite("a.wav", 40, text_of("\\%o\\%o\\0\\0", (unsigned)size % 256, (unsigned)size / 256));
  extend("a.wav", "cat finished");
  assert_whole("a.wav", read_whole("finished").signal, true);
}
