#include "io/audio/writer.h"

#include "dsp/core/units.h"

enum { CHUNK_FRAMES = 1024 };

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
  const int original = info.format & SF_FORMAT_SUBMASK;
  const bool plain = original >= SF_FORMAT_PCM_16 && original <= SF_FORMAT_DOUBLE;
  const int codings[] = {coding, plain ? original : 0, SF_FORMAT_FLOAT, SF_FORMAT_PCM_24};
  for (size_t i = 0; i < MLSA_COUNT(codings); ++i) {
    info.format = container | codings[i];
    if (codings[i] && sf_format_check(&info)) break;
  }
  return info.format;
}

static bool choose_format(const char* path, SF_INFO* info, MlsaError* error) {
  if (mlsa_audio_is_raw(path)) {
    info->format = MLSA_RAW_FORMAT;
    return true;
  }
  const double most_wav_samples = 5e8;  // 4 GB of doubles, where WAV's sizes overflow
  const bool huge = info->seekable && (double)info->frames * info->channels > most_wav_samples;
  for (size_t i = 0; i < MLSA_COUNT(FORMATS); ++i) {
    if (!mlsa_path_is(path, FORMATS[i].extension)) continue;
    const int container = FORMATS[i].container;
    info->format = best_format(huge && container == SF_FORMAT_WAV ? SF_FORMAT_RF64 : container,
                               FORMATS[i].coding, *info);
    return true;
  }
  return MLSA_FAIL(
      error, "%s: the name must end in .wav, .flac, .aiff, .caf, .w64, .au, .ogg or .f32", path);
}

bool mlsa_audio_create(MlsaAudioWriter* writer, const char* path, const SF_INFO* like, int channels,
                       MlsaError* error) {
  *writer = (MlsaAudioWriter){.channels = channels, .raw = mlsa_audio_is_raw(path)};
  SF_INFO info = *like;
  info.channels = channels;
  if (!choose_format(path, &info, error) || !mlsa_output_open(&writer->output, path, error)) {
    return false;
  }
  writer->file = sf_open_fd(fileno(writer->output.stream), SFM_WRITE, &info, SF_FALSE);
  if (!writer->file) return MLSA_FAIL(error, "cannot write %s: %s", path, sf_strerror(NULL));
  const int coding = info.format & SF_FORMAT_SUBMASK;
  writer->clips = coding != SF_FORMAT_FLOAT && coding != SF_FORMAT_DOUBLE;
  sf_command(writer->file, SFC_SET_CLIPPING, NULL, writer->clips);
  sf_command(writer->file, SFC_SET_ADD_PEAK_CHUNK, NULL, SF_FALSE);  // it holds the time of day
  return true;
}

static float fit_sample(MlsaAudioWriter* writer, float x) {
  writer->peak = mlsa_max(fabsf(x), writer->peak);
  if (writer->raw) return x * MLSA_SPTK_SCALE;
  if (!writer->clips || fabsf(x) <= 1) return x;
  ++writer->clipped;
  return mlsa_clamp(x, -1, 1);
}

bool mlsa_audio_write(MlsaAudioWriter* writer, const float* const* in, int count,
                      MlsaError* error) {
  for (int done = 0; done < count; done += CHUNK_FRAMES) {
    const int frames = mlsa_min_int(count - done, CHUNK_FRAMES);
    float chunk[CHUNK_FRAMES * MLSA_MAX_CHANNELS];
    float* next = chunk;
    for (int i = done; i < done + frames; ++i) {
      for (int c = 0; c < writer->channels; ++c) *next++ = fit_sample(writer, in[c][i]);
    }
    if (sf_writef_float(writer->file, chunk, frames) != frames) {
      return MLSA_FAIL(error, "cannot write %s: %s", writer->output.path,
                       sf_strerror(writer->file));
    }
  }
  return true;
}

bool mlsa_audio_commit(MlsaAudioWriter* writer, MlsaError* error) {
  const int status = sf_close(writer->file);
  writer->file = NULL;
  if (status != SF_ERR_NO_ERROR) {
    return MLSA_FAIL(error, "cannot write %s: %s", writer->output.path, sf_error_number(status));
  }
  return mlsa_output_commit(&writer->output, error);
}

void mlsa_audio_discard(MlsaAudioWriter* writer) {
  if (writer->file) sf_close(writer->file);
  writer->file = NULL;
  mlsa_output_discard(&writer->output);
}
