// SPDX-License-Identifier: GPL-2.0-or-later
// Audio that outgrows the 32-bit sizes of its container, with that limit brought within reach.

#include "io/audio/writer.h"

#include "tests/support/check.h"
#include "tests/support/shell.h"

// Returns the error, or "".
static const char* write_audio(const char* path, Signal signal, sf_count_t max_bytes) {
  MlsaAudioWriter* writer = scratch(sizeof *writer);
  MlsaError* error = scratch(sizeof *error);
  const SF_INFO like = {.samplerate = signal.rate_hz, .channels = 1, .format = SF_FORMAT_FLOAT};
  assert_true(mlsa_audio_create(writer, path, &like, MLSA_RAW_UNSTATED,
                                scratch(sizeof(MlsaAudioTags)), error));
  if (max_bytes) writer->max_32_bit_bytes = max_bytes;
  if (mlsa_audio_write(writer, (const float*[]){signal.x}, signal.count, error)) {
    mlsa_audio_commit(writer, error);
  }
  mlsa_audio_discard(writer);
  return error->text;
}

TEST(a_wav_of_unknown_length_becomes_rf64_only_when_it_must) {
  const Signal signal = noise(1, 2, RATE);
  enter_empty_folder();
  assert_string_equal(write_audio("a.wav", signal, 0), "");
  assert_string_equal(succeed("head -c 4 a.wav"), "RIFF");
  assert_string_equal(write_audio("a.wav", signal, 200000), "");
  assert_string_equal(succeed("head -c 4 a.wav; ls -A"), "RF64a.wav\n");
  assert_near(load("a.wav", 0).count, signal.count, 0);
  assert_same_samples(load("a.wav", 0), signal);
}

TEST(an_aiff_that_would_overflow_is_refused) {
  enter_empty_folder();
  assert_contains(write_audio("a.aiff", noise(1, 2, RATE), 200000), "more than 4 GiB");
  assert_string_equal(succeed("ls -A"), "");
}
