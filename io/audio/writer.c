// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/audio/writer.h"

#include <errno.h>
#include <unistd.h>

#include "dsp/core/units.h"
#include "io/audio/chunks.h"
#include "io/audio/coding.h"
#include "io/audio/output_format.h"
#include "io/frames/npy.h"

static bool fail(const MlsaAudioWriter* self, const char* cause, MlsaError* error) {
  return MLSA_FAIL(error, "cannot write %s: %s", self->output.path, cause);
}

static bool check_sink(const MlsaAudioWriter* self, MlsaError* error) {
  return !self->sink.failure || fail(self, strerror(self->sink.failure), error);
}

static void write_npy_header(const MlsaAudioWriter* self) {
  if (!mlsa_path_is(self->output.path, "npy")) return;
  rewind(self->output.stream);
  mlsa_npy_write_header(self->output.stream, mlsa_coding_bytes(mlsa_raw_coding(self->raw)),
                        self->frames, self->info.channels > 1 ? self->info.channels : 0);
}

// NONE if chunks cannot be added to it, as to a pipe. In W64, libsndfile would play them as sound.
static MlsaContainer container_of(const MlsaAudioWriter* self) {
  static const int FORMATS[] = {[MLSA_CONTAINER_WAV] = SF_FORMAT_WAV,
                                [MLSA_CONTAINER_RF64] = SF_FORMAT_RF64,
                                [MLSA_CONTAINER_AIFF] = SF_FORMAT_AIFF,
                                [MLSA_CONTAINER_CAF] = SF_FORMAT_CAF};
  for (size_t i = 1; !self->raw && self->output.temporary[0] && i < MLSA_COUNT(FORMATS); ++i) {
    if (FORMATS[i] == (self->info.format & SF_FORMAT_TYPEMASK)) return (MlsaContainer)i;
  }
  return MLSA_CONTAINER_NONE;
}

static bool copies_chunks(const MlsaAudioWriter* self) {
  return mlsa_other_chunks_fit(&self->tags->chunks, container_of(self));
}

static bool begin(MlsaAudioWriter* self, const char* path, MlsaError* error) {
  if (!mlsa_output_open(&self->output, path, error)) return false;
  if (self->raw) {
    self->carried = MLSA_CARRIES_TEXT;  // nobody looks for a title in raw samples
    self->clips = self->raw == MLSA_RAW_INT16;
    write_npy_header(self);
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
  self->lost = (MlsaError){""};
  self->carried =
      mlsa_tags_write(self->tags, self->file, info.format, copies_chunks(self), &self->lost);
  return true;
}

static MlsaRawType raw_type_for(const char* path, MlsaRawType stated) {
  if (mlsa_output_format_is_known(path)) return MLSA_RAW_UNSTATED;
  if (stated) return stated;
  return mlsa_path_is_stream(path) || mlsa_path_is(path, "npy") ? MLSA_RAW_FLOAT32
                                                                : mlsa_raw_type_by_name(path);
}

bool mlsa_audio_create(MlsaAudioWriter* writer, const char* path, const SF_INFO* like,
                       MlsaRawType type, const MlsaAudioTags* tags, MlsaError* error) {
  const sf_count_t room =
      2 * (sf_count_t)MLSA_MAX_OTHER_CHUNK_BYTES;  // for those, and the last samples
  *writer = (MlsaAudioWriter){.info = *like,
                              .tags = tags,
                              .raw = raw_type_for(path, type),
                              .max_32_bit_bytes = UINT32_MAX - room};
  if (type) writer->info.format = mlsa_raw_coding(type);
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
  char block[1024 * MLSA_MAX_CHANNELS * 3 * sizeof(double)];  // whole frames of any coding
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

static bool write_raw(MlsaAudioWriter* self, size_t count, MlsaError* error) {
  FILE* stream = self->output.stream;
  float* x = self->chunk;
  for (size_t i = 0; i < count; ++i) x[i] *= MLSA_SPTK_SCALE;
  if (self->raw == MLSA_RAW_INT16) {
    int16_t whole[MLSA_COUNT(self->chunk)];
    for (size_t i = 0; i < count; ++i) whole[i] = (int16_t)lrintf(mlsa_min(x[i], INT16_MAX));
    fwrite(whole, sizeof *whole, count, stream);
  } else if (self->raw == MLSA_RAW_FLOAT64) {
    double wide[MLSA_COUNT(self->chunk)];
    for (size_t i = 0; i < count; ++i) wide[i] = x[i];
    fwrite(wide, sizeof *wide, count, stream);
  } else {
    fwrite(x, sizeof *x, count, stream);
  }
  return (fflush(stream) == 0 && !ferror(stream)) || fail(self, strerror(errno), error);
}

// Notes the peak, and clips and rounds as the format needs.
static void fit_samples(MlsaAudioWriter* self, int count) {
  float* x = self->chunk;
  for (int i = 0; i < count; ++i) self->peak = mlsa_max(fabsf(x[i]), self->peak);
  for (int i = 0; self->clips && i < count; ++i) {
    self->clipped += !(fabsf(x[i]) <= 1);
    x[i] = mlsa_clamp(self->steps > 0 ? rintf(x[i] * self->steps) / self->steps : x[i], -1, 1);
  }
}

static bool write_chunk(MlsaAudioWriter* self, MlsaError* error) {
  const int frames = self->chunk_frames;
  self->frames += frames;
  self->chunk_frames = 0;
  fit_samples(self, frames * self->info.channels);
  if (self->raw) return write_raw(self, (size_t)frames * (size_t)self->info.channels, error);
  return make_room(self, error) &&
         (sf_writef_float(self->file, self->chunk, frames) == frames ||
          fail(self, sf_strerror(self->file), error)) &&
         check_sink(self, error);
}

// A pipe gets its samples at once. A file gets whole chunks, in fewer system calls.
bool mlsa_audio_write(MlsaAudioWriter* writer, const float* const* in, int count,
                      MlsaError* error) {
  const int channels = writer->info.channels;
  for (int done = 0, frames = 0; done < count; done += frames) {
    frames = mlsa_min_int(count - done, MLSA_WRITER_CHUNK - writer->chunk_frames);
    float* next = writer->chunk + writer->chunk_frames * channels;
    for (int c = 0; c < channels; ++c) {
      for (int i = 0; i < frames; ++i) next[i * channels + c] = in[c][done + i];
    }
    writer->chunk_frames += frames;
    const bool due = writer->chunk_frames == MLSA_WRITER_CHUNK || !writer->output.temporary[0];
    if (due && !write_chunk(writer, error)) return false;
  }
  return true;
}

// They go after the samples, when libsndfile has finished with the file.
static bool add_chunks(MlsaAudioWriter* self, MlsaError* error) {
  const MlsaOtherChunks* chunks = &self->tags->chunks;
  mlsa_other_chunks_list_lost(chunks, copies_chunks(self), self->carried, &self->lost);
  if (!copies_chunks(self) || chunks->size == 0) return true;
  MlsaSink* sink = &self->sink;
  // libsndfile pads the samples to an even size even in CAF, where no chunk is padded.
  const sf_count_t padding =
      self->frames * self->info.channels * mlsa_coding_bytes(self->info.format) % 2;
  mlsa_sink_write_at(sink, mlsa_chunks_padded(sink->size - padding, container_of(self)),
                     chunks->bytes, (sf_count_t)chunks->size);
  const MlsaField size = mlsa_chunks_outer_size(container_of(self), 0, sink->size);
  uint8_t bytes[sizeof size.value];
  mlsa_bytes_put(bytes, size.bytes, size.big_endian, size.value);
  mlsa_sink_write_at(sink, size.at, bytes, size.bytes);
  return check_sink(self, error);
}

bool mlsa_audio_commit(MlsaAudioWriter* writer, MlsaError* error) {
  if ((writer->chunk_frames > 0 && !write_chunk(writer, error)) || !finish(writer, error) ||
      !add_chunks(writer, error)) {
    return false;
  }
  write_npy_header(writer);
  return mlsa_output_commit(&writer->output, error);
}

void mlsa_audio_discard(MlsaAudioWriter* writer) {
  if (writer->file) sf_close(writer->file);
  writer->file = NULL;
  mlsa_output_discard(&writer->output);
}
