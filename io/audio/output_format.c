// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/audio/output_format.h"

#include "dsp/core/units.h"
#include "io/audio/coding.h"
#include "io/path.h"

static const struct {
  const char* extension;
  int container;
  int coding;  ///< 0 if there is a choice.
} FORMATS[] = {
    {"wav", SF_FORMAT_WAV, 0},   {"flac", SF_FORMAT_FLAC, 0},
    {"aiff", SF_FORMAT_AIFF, 0}, {"aif", SF_FORMAT_AIFF, 0},
    {"caf", SF_FORMAT_CAF, 0},   {"w64", SF_FORMAT_W64, 0},
    {"au", SF_FORMAT_AU, 0},     {"ogg", SF_FORMAT_OGG, SF_FORMAT_VORBIS},
};

static int best_format(int container, int coding, SF_INFO info) {
  const int original = mlsa_coding(info.format);
  const bool plain = original >= SF_FORMAT_PCM_16 && original <= SF_FORMAT_DOUBLE;
  const int codings[] = {coding, plain ? original : 0, SF_FORMAT_FLOAT, SF_FORMAT_PCM_24};
  for (size_t i = 0; i < MLSA_COUNT(codings); ++i) {
    info.format = container | codings[i];
    if (codings[i] && sf_format_check(&info)) break;
  }
  return info.format;
}

bool mlsa_output_format_is_known(const char* path) {
  bool found = false;
  for (size_t i = 0; i < MLSA_COUNT(FORMATS); ++i) {
    found |= mlsa_path_is(path, FORMATS[i].extension);
  }
  return found;
}

bool mlsa_output_format_choose(const char* path, SF_INFO* info, MlsaError* error) {
  const double max_wav_samples = 5e8;  // 4 GB of doubles, where WAV's sizes overflow
  const bool huge = (double)info->frames * info->channels > max_wav_samples;
  for (size_t i = 0; i < MLSA_COUNT(FORMATS); ++i) {
    if (!mlsa_path_is(path, FORMATS[i].extension)) continue;
    const int container = FORMATS[i].container;
    info->format = best_format(huge && container == SF_FORMAT_WAV ? SF_FORMAT_RF64 : container,
                               FORMATS[i].coding, *info);
    return true;
  }
  return MLSA_FAIL(error,
                   "%s: the name must end in .wav, .flac, .aiff, .caf, .w64, .au, .ogg, .npy, "
                   ".short, .f64 or .f32; with --type-out, any other is raw",
                   path);
}
