// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/frames/reader.h"

#include <stdlib.h>

#include "io/audio/container.h"
#include "io/audio/raw.h"
#include "io/frames/htk.h"
#include "io/frames/rows.h"

struct MlsaFrameReader {
  MlsaRows rows;
  float alpha;
  int order;
  double period;  ///< In samples.
};

static bool holds_audio(const char* path) {
  MlsaInput input = {0};
  MlsaError ignored;
  const bool found =
      mlsa_file_kind(path) == MLSA_FILE_PLAIN && mlsa_input_open(&input, path, &ignored) &&
      mlsa_container_at(&input, mlsa_container_skip_tags(&input, 0)) != MLSA_CONTAINER_NONE;
  mlsa_input_close(&input);
  return found;
}

MlsaFrameFileKind mlsa_frames_kind(const char* path, const MlsaFrameFormat* format) {
  const MlsaFrameFileKind kind = mlsa_frame_file_kind(mlsa_format_name(format, path));
  if (kind != MLSA_FRAMES_UNKNOWN) return kind;
  const bool raw = mlsa_htk_is_file(path) || (mlsa_frame_file_may_be_raw(path) &&
                                              !mlsa_raw_type_by_name(path) && !holds_audio(path));
  return raw ? MLSA_FRAMES_RAW : kind;
}

// Rows say the order. A flat list is cut up by the format's.
static bool take_order(MlsaFrameReader* self, const MlsaFrameFormat* format, MlsaError* error) {
  const MlsaRows* rows = &self->rows;
  if (rows->columns > MLSA_MAX_COEFFICIENTS) {
    return MLSA_FAIL(error, "%s has %lld values a row; the highest order is %d, which has %d",
                     rows->path, rows->columns, MLSA_MAX_ORDER, MLSA_MAX_COEFFICIENTS);
  }
  self->order = rows->columns > 1 ? (int)rows->columns - 1 : format->order;
  if (format->order_stated && self->order != format->order) {
    return MLSA_FAIL(error, "%s has %lld values a row, which is order %d, not %d", rows->path,
                     rows->columns, self->order, format->order);
  }
  return rows->total < 0 ||
         mlsa_frame_file_check_count(rows->path, rows->total, self->order, error);
}

static void take_period(MlsaFrameReader* self, const MlsaFrameFormat* format) {
  const double period = self->rows.period_seconds * format->rate_hz;
  self->period = period >= 1 && !format->period_stated ? period : format->period;
  if (period >= 1 && fabs(period - self->period) >= 1) {
    mlsa_error_set(&self->rows.warning,
                   "the HTK header of %s gives a period of %g samples at %d Hz, not %d",
                   self->rows.path, period, format->rate_hz, format->period);
  }
}

MlsaFrameReader* mlsa_frames_open(const char* path, const MlsaFrameFormat* format,
                                  MlsaError* error) {
  const MlsaFrameFileKind kind = mlsa_frames_kind(path, format);
  if (kind == MLSA_FRAMES_UNKNOWN) {
    mlsa_frame_file_refuse_name(mlsa_format_name(format, path), error);
    return NULL;
  }
  MlsaFrameReader* self = calloc(1, sizeof *self);
  if (!self) {
    mlsa_error_set(error, "out of memory");
    return NULL;
  }
  if (!mlsa_rows_open(&self->rows, path, kind, format->doubles, format->order + 1, error) ||
      !take_order(self, format, error)) {
    mlsa_frames_close(self);
    return NULL;
  }
  self->alpha = format->alpha;
  take_period(self, format);
  return self;
}

void mlsa_frames_close(MlsaFrameReader* reader) {
  if (reader) mlsa_rows_close(&reader->rows);
  free(reader);
}

double mlsa_frames_period(const MlsaFrameReader* reader) {
  return reader->period;
}

int mlsa_frames_order(const MlsaFrameReader* reader) {
  return reader->order;
}

long long mlsa_frames_total(const MlsaFrameReader* reader) {
  return reader->rows.total < 0 ? -1 : reader->rows.total / (reader->order + 1);
}

const MlsaError* mlsa_frames_warning(const MlsaFrameReader* reader) {
  return &reader->rows.warning;
}

bool mlsa_frames_next(MlsaFrameReader* reader, MlsaCepstrum* frame, bool* got, MlsaError* error) {
  MlsaRows* rows = &reader->rows;
  const int width = reader->order + 1;
  double values[MLSA_MAX_COEFFICIENTS];
  int count = 0;
  if (!mlsa_rows_read(rows, width, values, &count, error)) return false;
  *got = count == width;
  if (!*got) {
    return mlsa_frame_file_check_count(rows->path, rows->taken, reader->order, error) &&
           (rows->taken > 0 || MLSA_FAIL(error, "%s has no frames", rows->path));
  }
  *frame = (MlsaCepstrum){.alpha = reader->alpha, .order = reader->order};
  for (int m = 0; m < width; ++m) {
    frame->c[m] = (float)values[m];
    if (fabs(values[m]) <= MLSA_MAX_COEFFICIENT) continue;
    MlsaError complaint;
    mlsa_error_set(&complaint, "c(%d) is %g, and must be a number within +-%d", m, values[m],
                   MLSA_MAX_COEFFICIENT);
    return mlsa_rows_refuse(rows, width, m, complaint.text, error);
  }
  return true;
}
