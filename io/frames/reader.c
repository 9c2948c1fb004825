// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/frames/reader.h"

#include <errno.h>
#include <stdlib.h>

#include "io/frames/htk.h"
#include "io/frames/opening.h"

MlsaFrameFileKind mlsa_frames_kind(const char* path, const MlsaFrameFormat* format) {
  const MlsaFrameFileKind kind = mlsa_frame_file_kind(mlsa_format_name(format, path));
  return kind == MLSA_FRAMES_UNKNOWN && mlsa_htk_is_file(path) ? MLSA_FRAMES_RAW : kind;
}

MlsaFrameReader* mlsa_frames_open(const char* path, const MlsaFrameFormat* format,
                                  MlsaError* error) {
  const MlsaFrameFileKind kind = mlsa_frames_kind(path, format);
  if (kind == MLSA_FRAMES_UNKNOWN &&
      !mlsa_frame_file_check_name(mlsa_format_name(format, path), error)) {
    return NULL;
  }
  MlsaFrameReader* self = calloc(1, sizeof *self);
  if (!self) {
    mlsa_error_set(error, "out of memory");
    return NULL;
  }
  self->path = path;
  self->kind = kind;
  self->period = format->period;
  self->alpha = format->alpha;
  self->order = format->order;
  if (mlsa_frames_begin(self, format, error)) return self;
  mlsa_frames_close(self);
  return NULL;
}

void mlsa_frames_close(MlsaFrameReader* reader) {
  if (reader && reader->file) fclose(reader->file);
  free(reader);
}

double mlsa_frames_period(const MlsaFrameReader* reader) {
  return reader->period;
}

const MlsaError* mlsa_frames_warning(const MlsaFrameReader* reader) {
  return &reader->warning;
}

static bool read_binary(MlsaFrameReader* self, double* values, bool* got, MlsaError* error) {
  const long long bytes =
      mlsa_binary_read_row(self->file, &self->layout, self->frames, self->order + 1, values);
  if (ferror(self->file)) {
    return MLSA_FAIL(error, "cannot read %s: %s", self->path, strerror(errno));
  }
  *got = bytes > 0;
  if (self->is_htk) {
    *got = bytes == (self->order + 1) * (int)sizeof(float);  // a checksum may follow the last
    return *got || self->frames * (self->order + 1) == self->layout.rows * self->layout.columns ||
           MLSA_FAIL(error, "%s has %lld frames, where its HTK header promises %lld", self->path,
                     self->frames, self->layout.rows);
  }
  return mlsa_frames_check_raw_size(
      self, self->frames * (self->order + 1) * self->layout.value_bytes + bytes, error);
}

static bool read_text(MlsaFrameReader* self, double* values, bool* got, MlsaError* error) {
  int count = 0;
  for (*got = true; *got && count <= self->order; count += *got ? self->table.columns : 0) {
    if (!mlsa_table_next(&self->table, values + count, got, error)) return false;
  }
  return mlsa_frame_file_check_count(self->path, self->frames * (self->order + 1) + count,
                                     self->order, error);
}

static bool refuse_value(const MlsaFrameReader* self, int m, double value, MlsaError* error) {
  char place[64];
  if (self->kind == MLSA_FRAMES_TEXT) {
    snprintf(place, sizeof place, "line %ld",
             self->table.lines.number - (self->table.columns == 1 ? self->order - m : 0));
  } else {
    snprintf(place, sizeof place, "frame %lld", self->frames);
  }
  const bool guessed =
      self->kind == MLSA_FRAMES_RAW && !self->is_htk && self->layout.value_bytes == sizeof(float);
  return MLSA_FAIL(error, "%s, %s: c(%d) is %g, and must be a number within +-%d%s", self->path,
                   place, m, value, MLSA_MAX_COEFFICIENT,
                   guessed ? "; if the file is float64, give --double" : "");
}

bool mlsa_frames_next(MlsaFrameReader* reader, MlsaCepstrum* frame, bool* got, MlsaError* error) {
  double values[MLSA_MAX_COEFFICIENTS] = {0};
  if (!(reader->kind == MLSA_FRAMES_TEXT ? read_text : read_binary)(reader, values, got, error)) {
    return false;
  }
  if (!*got) return reader->frames > 0 || MLSA_FAIL(error, "%s has no frames", reader->path);
  *frame = (MlsaCepstrum){.alpha = reader->alpha, .order = reader->order};
  for (int m = 0; m <= reader->order; ++m) {
    if (!(fabs(values[m]) <= MLSA_MAX_COEFFICIENT)) {
      return refuse_value(reader, m, values[m], error);
    }
    frame->c[m] = (float)values[m];
  }
  ++reader->frames;
  return true;
}
