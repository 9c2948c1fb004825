// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/audio/reader.h"

#include <errno.h>
#include <stdlib.h>

#include "dsp/core/units.h"
#include "io/audio/coding.h"
#include "io/audio/locate.h"
#include "io/frames/npy.h"

enum { CHUNK_FRAMES = 4096 };

static double seconds_read(const MlsaAudioReader* self) {
  return (double)self->position / self->info.samplerate;
}

static bool check_input(const MlsaAudioReader* self, MlsaError* error) {
  return !self->input.failure.text[0] || MLSA_FAIL(error, "%s", self->input.failure.text);
}

static bool has_whole_samples(const MlsaAudioReader* self) {
  return (self->input.size - self->decoder.start) % self->raw_bytes == 0;
}

static void note_ending(MlsaAudioReader* self) {
  const MlsaAudioPart* part = &self->decoder.part;
  // libsndfile, and so SoX, ends a pipe with a second copy of the header.
  if (self->position > 0 && self->decoder.position == 0) return;
  if (self->conversion.process && self->length_warning.text[0]) return;  // that one says more
  if (part->cut || (self->raw && !has_whole_samples(self))) {
    mlsa_error_set(&self->length_warning,
                   "%s is cut short, unfinished or damaged: it breaks off at %.2f s%s", self->path,
                   seconds_read(self), self->raw ? "" : ", with less than it says");
  } else if (part->overruns) {
    mlsa_error_set(&self->length_warning,
                   "%s goes on past the length in its header, and was read to its end at %.2f s",
                   self->path, seconds_read(self));
  } else if (part->left_over > 0) {
    mlsa_error_set(
        &self->length_warning,
        "%s ends at %.2f s by its header; %lld bytes after that were not taken for sound",
        self->path, seconds_read(self), (long long)part->left_over);
  }
}

// Goes on to a file that is joined to the one just read, or leaves the decoder closed.
static void open_next_part(MlsaAudioReader* self) {
  MlsaDecoder* decoder = &self->decoder;
  const MlsaAudioPart part =
      mlsa_part_at(&self->input, mlsa_input_reach(&self->input, decoder->part.next));
  mlsa_decoder_close(decoder);
  const bool known = part.container != MLSA_CONTAINER_NONE;
  if (!known && !mlsa_input_has_content(&self->input, part.start)) return;
  MlsaError ignored;
  const bool opened = known && mlsa_decoder_open(decoder, &self->input, &part, NULL, &ignored);
  if (opened && decoder->info.samplerate == self->info.samplerate &&
      decoder->info.channels == self->info.channels) {
    return;
  }
  mlsa_decoder_close(decoder);
  mlsa_error_set(&self->length_warning, "%s was read only to %.2f s: what is joined on there %s",
                 self->path, seconds_read(self),
                 opened ? "has another rate or number of channels" : "cannot be read as audio");
}

// Has the converter's output take the place of the input. `error` holds why that is needed, and
// gains why it has failed.
static bool convert(MlsaAudioReader* self, MlsaError* error) {
  const MlsaError cause = *error;
  MlsaError said = {"convert it to WAV, AIFF or FLAC"};
  if (!self->converter || self->conversion.process || !mlsa_input_make_file(&self->input)) {
    return check_input(self, error) && MLSA_FAIL(error, "%s; %s", cause.text, said.text);
  }
  const int pipe = self->converter->start(&self->conversion, self->input.descriptor);
  if (pipe < 0) return MLSA_FAIL(error, "%s; cannot start FFmpeg: %s", cause.text, strerror(errno));
  const bool was_cut = self->decoder.part.cut;
  mlsa_decoder_close(&self->decoder);
  mlsa_input_close(&self->input);
  const bool has_begun = mlsa_input_adopt(&self->input, self->path, pipe, error);
  if (has_begun) {
    MlsaAudioPart part = mlsa_part_at(&self->input, 0);
    part.cut |= was_cut;
    MlsaAudioTags* tags = self->position == 0 ? &self->tags : NULL;
    if (mlsa_decoder_open(&self->decoder, &self->input, &part, tags, error)) return true;
  }
  self->converter->end(&self->conversion, self->input.size == MLSA_FAR, &said);
  return MLSA_FAIL(error, "%s; %s", cause.text, said.text[0] ? said.text : "FFmpeg gave no sound");
}

static bool end_conversion(MlsaAudioReader* self, MlsaError* error) {
  MlsaError said;
  if (!self->converter->end(&self->conversion, self->input.size == MLSA_FAR, &said)) {
    return MLSA_FAIL(error, "cannot read %s after %.2f s; %s", self->path, seconds_read(self),
                     said.text);
  }
  if (said.text[0]) {
    mlsa_error_set(&self->length_warning, "%s is cut short or damaged, and gave %.2f s; %s",
                   self->path, seconds_read(self), said.text);
  }
  return true;
}

// Where libsndfile gives up, the converter may go on. It starts again, and what has been read is
// skipped.
static bool convert_rest(MlsaAudioReader* self, MlsaError* error) {
  mlsa_error_set(error, "%s is damaged after %.2f s (%s)", self->path, seconds_read(self),
                 sf_strerror(self->decoder.file));
  const MlsaError damage = *error;
  if (!check_input(self, error) || self->parts > 0 || self->raw || !convert(self, error)) {
    return false;
  }
  const MlsaDecoder* decoder = &self->decoder;
  bool fine = decoder->info.samplerate == self->info.samplerate &&
              decoder->info.channels == self->info.channels;
  while (fine && decoder->position < self->position) {
    const int count = (int)mlsa_min_int64(self->position - decoder->position, CHUNK_FRAMES);
    fine = mlsa_decoder_read(&self->decoder, self->chunk, count) == count;
  }
  mlsa_error_set(&self->length_warning, "%s; FFmpeg read the rest", damage.text);
  return fine || MLSA_FAIL(error, "%s", damage.text);
}

static bool end_part(MlsaAudioReader* self, MlsaError* error) {
  if (self->parts++ == 0 && !self->conversion.process) {
    mlsa_other_chunks_read(&self->tags.chunks, &self->input, &self->decoder.part, true);
  }
  note_ending(self);
  open_next_part(self);
  return self->decoder.file || !self->conversion.process || end_conversion(self, error);
}

static void measure(MlsaAudioReader* self) {
  for (int i = 0; i < self->chunk_frames * self->info.channels; ++i) {
    const float size = fabsf(self->chunk[i]);
    self->not_finite += !isfinite(size);
    if (isfinite(size)) self->peak = mlsa_max(size, self->peak);
  }
}

// A pipe is read no further than is wanted, since the rest may not have been written yet.
static bool refill(MlsaAudioReader* self, int wanted, MlsaError* error) {
  const bool is_live = self->input.kept && !self->conversion.process;
  const int count = is_live ? mlsa_min_int(wanted, CHUNK_FRAMES) : CHUNK_FRAMES;
  self->chunk_taken = self->chunk_frames = 0;
  while (self->decoder.file && self->chunk_frames == 0) {
    const int got = mlsa_decoder_read(&self->decoder, self->chunk, count);
    if (got <= 0 && !(got < 0 ? convert_rest(self, error) : end_part(self, error))) return false;
    self->chunk_frames = mlsa_max_int(got, 0);
  }
  const int values = self->raw_floats ? self->chunk_frames * self->info.channels : 0;
  mlsa_raw_survey(&self->survey, self->chunk, values);
  for (int i = 0; i < values; ++i) self->chunk[i] /= MLSA_SPTK_SCALE;
  measure(self);
  return check_input(self, error);
}

static bool open_samples(MlsaAudioReader* self, int64_t start, SF_INFO info, MlsaError* error) {
  self->raw = true;
  self->raw_bytes = mlsa_coding_bytes(info.format);
  self->raw_floats = mlsa_coding(info.format) != SF_FORMAT_PCM_16;
  info.format += SF_FORMAT_RAW;
  if (!mlsa_decoder_open_raw(&self->decoder, &self->input, start, &info, error)) return false;
  return self->input.kept || has_whole_samples(self) ||
         MLSA_FAIL(error, "%s is not raw %s%d: its size is no multiple of %d", self->path,
                   self->raw_floats ? "float" : "int", 8 * self->raw_bytes, self->raw_bytes);
}

static bool open_raw(MlsaAudioReader* self, MlsaAudioOptions options, MlsaRawType named,
                     MlsaError* error) {
  MlsaRawType type = options.type;
  self->type_known = type != MLSA_RAW_UNSTATED;
  if (!type) {
    const MlsaRawType usual = options.prefers_float64 ? MLSA_RAW_FLOAT64 : MLSA_RAW_FLOAT32;
    type = mlsa_raw_judge(&self->input, named ? named : usual, options.live);
    if (named && type != named && named != MLSA_RAW_FLOAT32) {
      return MLSA_FAIL(
          error, "%s seems to hold float%d, which its name does not say; --type-in says what it is",
          self->path, type == MLSA_RAW_FLOAT64 ? 64 : 32);
    }
  }
  return open_samples(self, 0,
                      (SF_INFO){.samplerate = options.raw_rate_hz,
                                .channels = 1,
                                .format = SF_ENDIAN_CPU + mlsa_raw_coding(type)},
                      error);
}

static bool open_npy(MlsaAudioReader* self, int rate_hz, MlsaError* error) {
  unsigned char header[MLSA_NPY_MAX_HEADER_BYTES + 1] = {0};
  mlsa_input_read(&self->input, 0, header, MLSA_NPY_LEAD_BYTES);
  const int64_t size =
      mlsa_input_read(&self->input, 0, header, (int64_t)mlsa_npy_header_bytes(header));
  MlsaBinaryLayout layout;
  if (!mlsa_npy_parse(header, (size_t)size, self->path, &layout, error)) return false;
  const long long channels = layout.rows > 1 && layout.columns > 1 ? layout.columns : 1;
  if (channels > MLSA_MAX_CHANNELS || (channels > 1 && layout.by_column)) {
    return MLSA_FAIL(error, "%s: a signal's shape must be (samples,), or (samples, 2) in C order",
                     self->path);
  }
  const MlsaRawType types[] = {
      [2] = MLSA_RAW_INT16, [4] = MLSA_RAW_FLOAT32, [8] = MLSA_RAW_FLOAT64};
  const bool big_endian = layout.swapped != (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__);
  const int format =
      (big_endian ? SF_ENDIAN_BIG : SF_ENDIAN_LITTLE) + mlsa_raw_coding(types[layout.value_bytes]);
  self->type_known = true;
  if (!open_samples(self, size,
                    (SF_INFO){.samplerate = rate_hz, .channels = (int)channels, .format = format},
                    error)) {
    return false;
  }
  self->decoder.info.frames = layout.rows * (layout.columns > 0 ? layout.columns : 1) / channels;
  return true;
}

static bool open_first_part(MlsaAudioReader* self, MlsaAudioOptions options, MlsaError* error) {
  MlsaInput* input = &self->input;
  if (mlsa_input_matches(input, 0, MLSA_NPY_MAGIC)) {
    return open_npy(self, options.raw_rate_hz, error);
  }
  const MlsaRawType named = mlsa_raw_type_by_name(options.name ? options.name : self->path);
  // "TAG" alone, which opens the older kind of tag, could be a sample.
  if ((options.type || named || mlsa_path_is_stream(self->path)) &&
      mlsa_container_at(input, 0) == MLSA_CONTAINER_NONE &&
      !mlsa_input_matches(input, 0, "ID3?~")) {
    return open_raw(self, options, named, error);
  }
  const MlsaAudioPart outer = mlsa_part_at(input, 0);
  const MlsaAudioPart part = mlsa_part_within(input, &outer);
  MlsaOtherChunks* chunks = &self->tags.chunks;
  mlsa_other_chunks_read(chunks, input, &outer, false);
  const bool opened = mlsa_decoder_open(&self->decoder, input, &part, &self->tags, error);
  if (!opened || outer.start != part.start) mlsa_other_chunks_read(chunks, input, &outer, true);
  return opened || convert(self, error);
}

bool mlsa_audio_open(MlsaAudioReader* reader, const char* path, MlsaAudioOptions options,
                     MlsaError* error) {
  *reader =
      (MlsaAudioReader){.path = path, .channel = options.channel, .converter = options.converter};
  if (!mlsa_input_open(&reader->input, path, error)) return false;
  const bool opened = open_first_part(reader, options, error);
  if (!check_input(reader, error) || !opened) return false;
  reader->info = reader->decoder.info;
  const int channels = reader->mix.channels = reader->info.channels;
  if (options.channel > channels || channels > MLSA_MAX_FILE_CHANNELS) {
    return MLSA_FAIL(error, "%s has no channel %d: it has %d", path, options.channel, channels);
  }
  const int64_t next = reader->decoder.part.next;
  if (next < MLSA_FAR && mlsa_input_has_content(&reader->input, next)) reader->info.frames = 0;
  reader->chunk = calloc((size_t)channels * CHUNK_FRAMES, sizeof(float));
  if (!reader->chunk) return MLSA_FAIL(error, "out of memory");
  if (!refill(reader, 1, error)) return false;
  if (reader->chunk_frames > 0) return true;
  return reader->length_warning.text[0] ? MLSA_FAIL(error, "%s", reader->length_warning.text)
                                        : MLSA_FAIL(error, "%s has no audio", path);
}

void mlsa_audio_close(MlsaAudioReader* reader) {
  if (reader->conversion.process) {
    reader->converter->end(&reader->conversion, true, &(MlsaError){""});
  }
  mlsa_decoder_close(&reader->decoder);
  mlsa_input_close(&reader->input);
  mlsa_tags_destroy(&reader->tags);
  free(reader->chunk);
  *reader = (MlsaAudioReader){0};
}

bool mlsa_audio_check_rate(const MlsaAudioReader* reader, MlsaError* error) {
  const int rate_hz = reader->info.samplerate;
  return (rate_hz >= MLSA_MIN_RATE_HZ && rate_hz <= MLSA_MAX_RATE_HZ) ||
         MLSA_FAIL(error, "%s is at %d Hz, and must be from %d to %d Hz", reader->path, rate_hz,
                   MLSA_MIN_RATE_HZ, MLSA_MAX_RATE_HZ);
}

static void deal(MlsaAudioReader* reader, int channels, int count, float* const* out, int at) {
  const int stored = reader->info.channels;
  const int only = stored == 1 ? 1 : reader->channel;
  const float* frame = reader->chunk + (ptrdiff_t)reader->chunk_taken * stored;
  for (int i = at; i < at + count; ++i, frame += stored) {
    if (channels == 1 && !only) {
      out[0][i] = mlsa_downmix_run(&reader->mix, frame);
    } else {
      for (int c = 0; c < channels; ++c) out[c][i] = frame[only ? only - 1 : c];
    }
  }
}

bool mlsa_audio_read(MlsaAudioReader* reader, int channels, int count, float* const* out, int* got,
                     MlsaError* error) {
  *got = 0;
  while (*got < count) {
    if (reader->chunk_taken == reader->chunk_frames && !refill(reader, count - *got, error)) {
      return false;
    }
    const int frames = mlsa_min_int(count - *got, reader->chunk_frames - reader->chunk_taken);
    if (frames == 0) break;
    deal(reader, channels, frames, out, *got);
    *got += frames;
    reader->chunk_taken += frames;
    reader->position += frames;
  }
  for (int channel = 0; channel < channels; ++channel) {
    memset(out[channel] + *got, 0, (size_t)(count - *got) * sizeof(float));
  }
  return true;
}
