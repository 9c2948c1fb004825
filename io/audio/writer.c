// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/audio/writer.h"

#include <errno.h>
#include <unistd.h>

#include "dsp/core/units.h"
#include "io/audio/coding.h"
#include "io/audio/output_format.h"

enum { CHUNK_FRAMES = 1024 };

static bool fail(const MlsaAudioWriter* self, const char* cause, MlsaError* error) {
  return MLSA_FAIL(error, "cannot write %s: %s", self->output.path, cause);
}

static bool check_sink(const MlsaAudioWriter* self, MlsaError* error) {
  return !self->sink.failure || fail(self, strerror(self->sink.failure), error);
}

static bool begin(MlsaAudioWriter* self, const char* path, MlsaError* error) {
  if (!mlsa_output_open(&self->output, path, error)) return false;
  if (self->raw) {
    self->lost_markers = mlsa_tags_write(self->tags, NULL, 0);
    return true;
  }
  SF_INFO info = self->info;
  self->file = mlsa_sink_open(&self->sink, fileno(self->output.stream), &info);
  if (!self->file) return fail(self, sf_strerror(NULL), error);
  const int coding = mlsa_coding(info.format);
  self->clips = coding != SF_FORMAT_FLOAT && coding != SF_FORMAT_DOUBLE;
  const bool integers = coding <= SF_FORMAT_PCM_U8;  // when it clips, libsndfile rounds them down
  self->steps = integers ? ldexpf(1, 8 * mlsa_coding_bytes(coding) - 1) : 0;
  sf_command(self->file, SFC_SET_CLIPPING, NULL, self->clips);
  sf_command(self->file, SFC_SET_ADD_PEAK_CHUNK, NULL, SF_FALSE);  // it holds the time of day
  self->lost_markers = mlsa_tags_write(self->tags, self->file, info.format);
  return true;
}

bool mlsa_audio_create(MlsaAudioWriter* writer, const char* path, const SF_INFO* like,
                       const MlsaAudioTags* tags, MlsaError* error) {
  const sf_count_t room = 1U << 20U;  // for one more chunk of samples, and to spare
  *writer = (MlsaAudioWriter){.info = *like,
                              .tags = tags,
                              .raw = mlsa_audio_is_raw(path),
                              .max_32_bit_bytes = UINT32_MAX - room};
  return (writer->raw || mlsa_output_format_choose(path, &writer->info, error)) &&
         begin(writer, path, error);
}

static bool finish(MlsaAudioWriter* self, MlsaError* error) {
  const int status = self->file ? sf_close(self->file) : SF_ERR_NO_ERROR;
  self->file = NULL;
  return check_sink(self, error) &&
         (status == SF_ERR_NO_ERROR || fail(self, sf_error_number(status), error));
}

static bool copy_samples(MlsaAudioWriter* self, SNDFILE* from, MlsaError* error) {
  char block[CHUNK_FRAMES * MLSA_MAX_CHANNELS * 3 * sizeof(double)];  // whole frames of any coding
  for (sf_count_t got; !self->sink.failure && (got = sf_read_raw(from, block, sizeof block)) > 0;) {
    sf_write_raw(self->file, block, got);
  }
  return sf_error(from) == SF_ERR_NO_ERROR || fail(self, sf_strerror(from), error);
}

// The length was not known, and has proved too much for a WAV.
static bool move_to_rf64(MlsaAudioWriter* self, MlsaError* error) {
  if (!finish(self, error)) return false;
  SF_INFO info = {0};
  lseek(self->sink.descriptor, 0, SEEK_SET);
  SNDFILE* wav = sf_open_fd(dup(self->sink.descriptor), SFM_READ, &info, SF_TRUE);
  if (!wav) return fail(self, sf_strerror(NULL), error);
  mlsa_output_discard(&self->output);
  self->info.format = SF_FORMAT_RF64 + mlsa_coding(self->info.format);
  const bool moved = begin(self, self->output.path, error) && copy_samples(self, wav, error);
  sf_close(wav);
  return moved;
}

static bool make_room(MlsaAudioWriter* self, MlsaError* error) {
  if (self->sink.size <= self->max_32_bit_bytes) return true;
  const int container = self->info.format - mlsa_coding(self->info.format);
  if (container == SF_FORMAT_WAV) return move_to_rf64(self, error);
  return container != SF_FORMAT_AIFF ||
         fail(self, "AIFF cannot hold more than 4 GiB; write .wav, .w64 or .caf", error);
}

static bool write_chunk(MlsaAudioWriter* self, const float* chunk, int frames, MlsaError* error) {
  if (self->raw) {
    fwrite(chunk, sizeof *chunk, (size_t)frames * (size_t)self->info.channels, self->output.stream);
    return (fflush(self->output.stream) == 0 && !ferror(self->output.stream)) ||
           fail(self, strerror(errno), error);
  }
  return make_room(self, error) &&
         (sf_writef_float(self->file, chunk, frames) == frames ||
          fail(self, sf_strerror(self->file), error)) &&
         check_sink(self, error);
}

static float fit_sample(MlsaAudioWriter* writer, float x) {
  writer->peak = mlsa_max(fabsf(x), writer->peak);
  if (writer->raw) return x * MLSA_SPTK_SCALE;
  if (!writer->clips || fabsf(x) <= 1) {
    return writer->steps > 0 ? rintf(x * writer->steps) / writer->steps : x;
  }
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
      for (int c = 0; c < writer->info.channels; ++c) *next++ = fit_sample(writer, in[c][i]);
    }
    if (!write_chunk(writer, chunk, frames, error)) return false;
  }
  return true;
}

bool mlsa_audio_commit(MlsaAudioWriter* writer, MlsaError* error) {
  return finish(writer, error) && mlsa_output_commit(&writer->output, error);
}

void mlsa_audio_discard(MlsaAudioWriter* writer) {
  if (writer->file) sf_close(writer->file);
  writer->file = NULL;
  mlsa_output_discard(&writer->output);
}
