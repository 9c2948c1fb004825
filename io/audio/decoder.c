// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/audio/decoder.h"

#include <stdio.h>
#include <stdlib.h>

#include "io/audio/by_name.h"
#include "io/audio/coding.h"
#include "io/audio/extent.h"
#include "io/path.h"

static sf_count_t view_length(void* context) {
  const MlsaDecoder* self = context;
  return self->end - self->start;
}

static sf_count_t view_tell(void* context) {
  const MlsaDecoder* self = context;
  return self->at - self->start;
}

static sf_count_t view_seek(sf_count_t offset, int whence, void* context) {
  MlsaDecoder* self = context;
  const int64_t from[] = {[SEEK_SET] = self->start, [SEEK_CUR] = self->at, [SEEK_END] = self->end};
  if ((whence == SEEK_END && self->part.hides_end) || offset < self->start - from[whence] ||
      offset > MLSA_FAR - from[whence]) {
    return -1;
  }
  self->at = from[whence] + offset;
  return view_tell(self);
}

// `bytes` were read from `at`.
static void correct(const MlsaField* field, int64_t at, uint8_t* bytes, int64_t count) {
  uint8_t right[sizeof field->value];
  mlsa_bytes_put(right, field->bytes, field->big_endian, field->value);
  for (int i = 0; i < field->bytes; ++i) {
    const int64_t place = field->at + i - at;
    if (place >= 0 && place < count) bytes[place] = right[i];
  }
}

static sf_count_t view_read(void* bytes, sf_count_t count, void* context) {
  MlsaDecoder* self = context;
  if (self->bare) mlsa_input_release(self->input, self->at);
  if (self->bare && self->part.samples_end == MLSA_FAR) {
    mlsa_extent_seek_end(self->input, &self->part, self->at, self->at + count);
    self->end = self->part.samples_end;
  }
  count =
      mlsa_input_read(self->input, self->at, bytes, mlsa_min_int64(count, self->end - self->at));
  correct(&self->correction, self->at, bytes, count);
  correct(&self->part.coding, self->at, bytes, count);
  self->at += count;
  return count;
}

static bool library_has_mpeg(void) {
  for (int i = 0;; ++i) {
    SF_FORMAT_INFO format = {.format = i};
    if (sf_command(NULL, SFC_GET_FORMAT_MAJOR, &format, sizeof format) != 0) return false;
    if (strstr(format.name, "MPEG")) return true;
  }
}

static bool show(MlsaDecoder* self, int64_t start, int64_t end, SF_INFO* info, MlsaError* error) {
  SF_VIRTUAL_IO view = {view_length, view_seek, view_read, NULL, view_tell};
  mlsa_decoder_close(self);
  self->at = self->start = start;
  self->end = end;
  self->file = sf_open_virtual(&view, SFM_READ, info, self);
  const char* path = self->input->path;
  // Some formats have no header, and are known only by their names.
  if (!self->file && start == 0 && self->part.container == MLSA_CONTAINER_NONE &&
      !self->input->kept && !mlsa_path_is_pipe(path)) {
    self->file = mlsa_sndfile_open(path, info);
  }
  if (self->file) return true;
  const char* name = mlsa_container_foreign_name(self->input, start);
  if (self->part.container == MLSA_CONTAINER_MPEG && !library_has_mpeg()) {
    name = "MP3, which this build leaves out";
  }
  const char* cause = name ? name : sf_strerror(NULL);
  const int length = (int)strlen(cause);
  return MLSA_FAIL(error, "cannot read %s as audio: %s%.*s", path, name ? "it is " : "",
                   length - (length > 0 && cause[length - 1] == '.'), cause);
}

// Presents the header to libsndfile, with its length corrected to `samples_end`, or to the largest
// that it can hold.
static bool show_header(MlsaDecoder* self, int64_t samples_end, MlsaError* error) {
  const MlsaAudioPart* part = &self->part;
  MlsaField* size = &self->correction;
  *size = part->correction;
  const int64_t limit =
      size->bytes > 4 ? MLSA_FAR : INT32_MAX - (part->samples_start - part->start);
  const int64_t bytes = mlsa_min_int64(samples_end - part->samples_start, limit);
  size->value = (uint64_t)(bytes + part->size_bias);
  const bool whole = part->samples_start + bytes == part->samples_end;
  self->info = (SF_INFO){0};
  return show(self, part->start, whole ? part->end : part->samples_start + bytes, &self->info,
              error);
}

static bool open_sized(MlsaDecoder* self, MlsaError* error) {
  enum { GLIMPSE = 16384 };  // libsndfile looks at the first samples
  MlsaAudioPart* part = &self->part;
  if (part->samples_end == MLSA_FAR) {
    const int64_t end = mlsa_input_reach(self->input, part->samples_start + GLIMPSE);
    if (show_header(self, end, error) && mlsa_coding_bytes(self->info.format) > 0) return true;
    mlsa_extent_seek_end(self->input, part, part->samples_start, MLSA_FAR);
  }
  return show_header(self, part->samples_end, error);
}

// Without their header, samples can run to any length, and need no seeking.
static bool show_bare_samples(MlsaDecoder* self, MlsaError* error) {
  const bool swapped = sf_command(self->file, SFC_RAW_DATA_NEEDS_ENDSWAP, NULL, 0);
  const bool big_endian = swapped != (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__);
  SF_INFO info = self->info;
  info.format =
      SF_FORMAT_RAW + mlsa_coding(info.format) + (big_endian ? SF_ENDIAN_BIG : SF_ENDIAN_LITTLE);
  self->correction = (MlsaField){0};
  self->bare = true;
  if (!show(self, self->part.samples_start, self->part.samples_end, &info, error)) return false;
  self->info.frames = self->end < MLSA_FAR ? info.frames : 0;
  return true;
}

// The number after the last `label`, or 0.
static int64_t number_after(const char* text, const char* label) {
  int64_t number = 0;
  while ((text = strstr(text, label))) {
    text += strlen(label);
    number = strtoll(text + strspn(text, " :"), NULL, 10);
  }
  return number;
}

// In AIFF and the rarer formats, libsndfile counts the frames by the size of the file. What the
// header says is only in its log, or in NIST's header, which is text. Returns that count, or 0.
static int64_t heed_header(MlsaDecoder* self) {
  MlsaAudioPart* part = &self->part;
  char text[4096] = "";
  sf_command(self->file, SFC_GET_LOG_INFO, text, sizeof text - 1);
  switch (self->info.format & SF_FORMAT_TYPEMASK) {
    case SF_FORMAT_NIST:
      mlsa_input_read(self->input, part->start, text, sizeof text - 1);
      return number_after(text, "\nsample_count -i");
    case SF_FORMAT_AIFF:  // a program that streams makes up the count as it does the size
      if (part->samples_end - part->samples_start + part->size_bias !=
          (int64_t)part->correction.value) {
        return 0;
      }
      return number_after(text, "\n  Frames  ");
    case SF_FORMAT_AVR:
    case SF_FORMAT_MPC2K:
      return number_after(text, "\n  Frames  ");
    case SF_FORMAT_MAT4:
    case SF_FORMAT_MAT5:
      return number_after(text, "Cols ");
    case SF_FORMAT_SVX:
    case SF_FORMAT_VOC:
      part->cut =
          strstr(text, "truncated") || number_after(text, " BODY ") > self->end - self->start;
      return 0;
    default:
      return 0;
  }
}

bool mlsa_decoder_open(MlsaDecoder* decoder, MlsaInput* input, const MlsaAudioPart* part,
                       MlsaAudioTags* tags, MlsaError* error) {
  *decoder = (MlsaDecoder){.input = input, .part = *part, .correction = part->correction};
  const bool sized = part->samples_start > 0;
  if (sized ? !open_sized(decoder, error)
            : !show(decoder, part->start, mlsa_input_reach(input, part->end), &decoder->info,
                    error)) {
    return false;
  }
  if (tags) mlsa_tags_read(tags, decoder->file);
  if (decoder->info.frames == SF_COUNT_MAX) decoder->info.frames = part->promised_frames;
  const int frame_bytes = mlsa_coding_bytes(decoder->info.format) * decoder->info.channels;
  if (frame_bytes == 0) return true;
  const int64_t stated = heed_header(decoder);
  if (sized && !show_bare_samples(decoder, error)) return false;
  if (stated > 0) {
    const int64_t excess = decoder->info.frames - stated;
    decoder->stops_at_count = excess < MLSA_SECTOR_BYTES / frame_bytes;
    decoder->info.frames = stated;
  }
  return true;
}

bool mlsa_decoder_open_raw(MlsaDecoder* decoder, MlsaInput* input, int64_t start,
                           const SF_INFO* info, MlsaError* error) {
  *decoder = (MlsaDecoder){.input = input, .part.next = MLSA_FAR, .info = *info, .bare = true};
  if (!show(decoder, start, input->size, &decoder->info, error)) return false;
  if (input->size == MLSA_FAR) decoder->info.frames = 0;
  return true;
}

void mlsa_decoder_close(MlsaDecoder* decoder) {
  if (decoder->file) sf_close(decoder->file);
  decoder->file = NULL;
}

int mlsa_decoder_read(MlsaDecoder* decoder, float* frames, int count) {
  if (decoder->stops_at_count) {
    count = (int)mlsa_min_int64(count, decoder->info.frames - decoder->position);
  }
  const int got = (int)sf_readf_float(decoder->file, frames, count);
  decoder->position += got;
  const bool complete = decoder->info.frames > 0 && decoder->position >= decoder->info.frames;
  // The FLAC decoder loses sync at the end of a truncated file, and in a tag after a whole one.
  if (sf_error(decoder->file) != SF_ERR_NO_ERROR) {
    const bool has_all_pages = decoder->part.container == MLSA_CONTAINER_OGG && !decoder->part.cut;
    if ((decoder->at < decoder->end || has_all_pages) && !complete) return -1;
    decoder->part.cut |= !complete;
  }
  if (got == 0 && decoder->info.frames > 0) {
    decoder->part.cut |= !complete;
    decoder->part.overruns |= decoder->position > decoder->info.frames;
  }
  return got;
}
