// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/frames/opening.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/frames/htk.h"
#include "io/frames/npy.h"
#include "system/files.h"

// Rows say the order. One column, or none, is a flat list that the format's order cuts up.
static bool take_order(MlsaFrameReader* self, long long columns, const MlsaFrameFormat* format,
                       MlsaError* error) {
  if (columns <= 1) return true;
  if (columns > MLSA_MAX_COEFFICIENTS) {
    return MLSA_FAIL(error, "%s has %lld values a row; the highest order is %d, which has %d",
                     self->path, columns, MLSA_MAX_ORDER, MLSA_MAX_COEFFICIENTS);
  }
  self->order = (int)columns - 1;
  return !format->order_stated || self->order == format->order ||
         MLSA_FAIL(error, "%s has %lld values a row, which is order %d, not %d", self->path,
                   columns, self->order, format->order);
}

static bool begin_npy(MlsaFrameReader* self, long long bytes, const MlsaFrameFormat* format,
                      MlsaError* error) {
  MlsaBinaryLayout* layout = &self->layout;
  if (!mlsa_npy_read_header(self->file, self->path, layout, error) ||
      !take_order(self, layout->columns, format, error)) {
    return false;
  }
  layout->by_column &= layout->columns > 1;
  const long long values = layout->rows * (layout->columns ? layout->columns : 1);
  if (bytes - layout->start != values * layout->value_bytes) {
    return MLSA_FAIL(error, "%s has %lld bytes of values, where its header promises %lld",
                     self->path, bytes - layout->start, values * layout->value_bytes);
  }
  return mlsa_frame_file_check_count(self->path, values, self->order, error);
}

bool mlsa_frames_check_raw_size(const MlsaFrameReader* self, long long bytes, MlsaError* error) {
  const int each = self->layout.value_bytes == sizeof(double) ? sizeof(double) : sizeof(float);
  if (bytes % each == 0) {
    return mlsa_frame_file_check_count(self->path, bytes / each, self->order, error);
  }
  return MLSA_FAIL(error, "%s: %lld bytes are not a whole number of float%d values", self->path,
                   bytes, 8 * each);
}

static bool begin_htk(MlsaFrameReader* self, const MlsaHtkHeader* header, long long bytes,
                      const MlsaFrameFormat* format, MlsaError* error) {
  self->is_htk = true;
  self->layout = header->layout;
  const double period = header->period_seconds * format->rate_hz;
  if (period >= 1 && !format->period_stated) self->period = period;
  if (period >= 1 && fabs(period - self->period) >= 1) {
    mlsa_error_set(&self->warning,
                   "the HTK header of %s gives a period of %g samples at %d Hz, not %d", self->path,
                   period, format->rate_hz, format->period);
  }
  return mlsa_htk_check(header, bytes, self->path, error) &&
         take_order(self, header->layout.columns, format, error);
}

static bool begin_text(MlsaFrameReader* self, const MlsaFrameFormat* format, MlsaError* error) {
  if (!mlsa_table_begin(&self->table, self->file, self->path, format->order == 1, error)) {
    return false;
  }
  if (self->table.empty_line_above > 0) {
    mlsa_error_set(
        &self->warning,
        "%s, line %ld: a row of empty cells was skipped; if it is a frame, the rest are early",
        self->path, self->table.empty_line_above);
  }
  return take_order(self, self->table.columns, format, error);
}

bool mlsa_frames_begin(MlsaFrameReader* self, const MlsaFrameFormat* format, MlsaError* error) {
  self->file = mlsa_path_is_pipe(self->path) ? fdopen(dup(STDIN_FILENO), "rb")
                                             : mlsa_file_open_stream(self->path, false);
  struct stat status;
  if (!self->file || fstat(fileno(self->file), &status) != 0) {
    return MLSA_FAIL(error, "cannot read %s: %s", self->path, strerror(errno));
  }
  if (S_ISDIR(status.st_mode)) return MLSA_FAIL(error, "%s is a folder", self->path);
  if (status.st_size > MLSA_MAX_FRAME_FILE_MIB * 1024LL * 1024) {
    return MLSA_FAIL(error, "%s is over the limit of %d MiB", self->path, MLSA_MAX_FRAME_FILE_MIB);
  }
  if (self->kind == MLSA_FRAMES_NPY) return begin_npy(self, status.st_size, format, error);
  if (self->kind == MLSA_FRAMES_TEXT) return begin_text(self, format, error);
  MlsaHtkHeader header;
  if (mlsa_htk_take_header(self->file, status.st_size, format->order, &header)) {
    return begin_htk(self, &header, status.st_size, format, error);
  }
  self->layout.value_bytes = format->doubles ? sizeof(double) : sizeof(float);
  return mlsa_frames_check_raw_size(self, status.st_size, error);
}
