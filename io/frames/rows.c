// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/frames/rows.h"

#include <errno.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/frames/htk.h"
#include "io/frames/npy.h"
#include "io/peek.h"
#include "system/files.h"

static const char TEXT_HINT[] = "; if the file is a table, name it .txt or .csv";

static bool refuse_npy_size(const MlsaRows* self, long long bytes, MlsaError* error) {
  return MLSA_FAIL(error, "%s has %lld bytes of values, where its header promises %.0f", self->path,
                   bytes, (double)self->total * self->layout.value_bytes);
}

// `bytes` is 0 for a pipe.
static bool begin_npy(MlsaRows* self, long long bytes, MlsaError* error) {
  MlsaBinaryLayout* layout = &self->layout;
  unsigned char header[MLSA_NPY_MAX_HEADER_BYTES + 1] = {0};
  mlsa_peek(self->file, header, MLSA_NPY_LEAD_BYTES);
  const size_t size = fread(header, 1, mlsa_npy_header_bytes(header), self->file);
  if (!mlsa_npy_parse(header, size, self->path, layout, error)) return false;
  if (layout->value_bytes == 2) {
    return MLSA_FAIL(error, "%s holds int16, not float32 or float64", self->path);
  }
  layout->by_column &= layout->columns > 1 && layout->rows > 1;
  if (layout->by_column && bytes == 0) {
    return MLSA_FAIL(error, "%s is in Fortran order, which cannot be read from a pipe", self->path);
  }
  if (layout->columns > 0) self->columns = layout->columns;
  self->total = layout->rows * self->columns;
  const long long values = bytes - layout->start;
  return bytes == 0 ||
         (values % layout->value_bytes == 0 && values / layout->value_bytes == self->total) ||
         refuse_npy_size(self, values, error);
}

static bool begin_text(MlsaRows* self, int width, MlsaError* error) {
  if (!mlsa_table_begin(&self->table, self->file, self->path, width == 2, error)) return false;
  if (self->table.empty_line_above > 0) {
    mlsa_error_set(
        &self->warning,
        "%s, line %ld: a row of empty cells was skipped; if it is a frame, the rest are early",
        self->path, self->table.empty_line_above);
  }
  if (self->table.odd_line_above > 0 && self->table.columns == 1) {
    mlsa_error_set(
        &self->warning,
        "%s, line %ld: this was skipped as a title; if it is a value, the rest are early",
        self->path, self->table.odd_line_above);
  }
  self->columns = mlsa_max_int(self->table.columns, 1);
  return true;
}

static bool check_raw_size(const MlsaRows* self, long long bytes, MlsaError* error) {
  const int each = self->layout.value_bytes == sizeof(double) ? sizeof(double) : sizeof(float);
  return bytes % each == 0 ||
         MLSA_FAIL(error, "%s: %lld bytes are not a whole number of float%d values%s", self->path,
                   bytes, 8 * each, self->may_be_text ? TEXT_HINT : "");
}

static bool begin_raw(MlsaRows* self, long long bytes, bool doubles, int width, MlsaError* error) {
  MlsaHtkHeader header;
  self->is_htk = mlsa_htk_take_header(self->file, bytes, width - 1, &header);
  if (self->is_htk) {
    self->layout = header.layout;
    self->columns = header.layout.columns;
    self->total = header.layout.rows * header.layout.columns;
    self->period_seconds = header.period_seconds;
    return mlsa_htk_check(&header, bytes, self->path, error);
  }
  self->layout.value_bytes = doubles ? sizeof(double) : sizeof(float);
  if (bytes > 0) self->total = bytes / self->layout.value_bytes;
  return check_raw_size(self, bytes, error);
}

// Digits read as floats are small and harmless numbers, so they would pass unnoticed. Other text is
// only noted for a message, since the bytes of floats are letters now and then.
static void look_at_raw(MlsaRows* self) {
  char lead[17] = "";
  const size_t got = mlsa_peek(self->file, (unsigned char*)lead, sizeof lead - 1);
  if (got == 0) return;
  if (strncmp(lead, MLSA_NPY_MAGIC, strlen(MLSA_NPY_MAGIC)) == 0) self->kind = MLSA_FRAMES_NPY;
  if (strspn(lead, "0123456789+-.,;eE \t\r\n") == got) self->kind = MLSA_FRAMES_TEXT;
  size_t letters = 0;
  for (size_t i = 0; i < got; ++i) {
    letters += (lead[i] >= ' ' && lead[i] <= '~') || strspn(lead + i, "\t\r\n") > 0;
  }
  const bool has_byte_order_mark =
      strncmp(lead, "\xEF\xBB\xBF", 3) == 0 || strncmp(lead, "\xFF\xFE", 2) == 0;
  self->may_be_text = self->kind == MLSA_FRAMES_RAW && (letters == got || has_byte_order_mark);
}

bool mlsa_rows_open(MlsaRows* rows, const char* path, MlsaFrameFileKind kind, bool doubles,
                    int width, MlsaError* error) {
  *rows = (MlsaRows){path, kind, .columns = 1, .total = -1};
  rows->file = mlsa_path_is_pipe(path) ? fdopen(dup(STDIN_FILENO), "rb")
                                       : mlsa_file_open_stream(path, false);
  struct stat status;
  if (!rows->file || fstat(fileno(rows->file), &status) != 0) {
    return MLSA_FAIL(error, "cannot read %s: %s", path, strerror(errno));
  }
  if (S_ISDIR(status.st_mode)) return MLSA_FAIL(error, "%s is a folder", path);
  if (status.st_size > MLSA_MAX_FRAME_FILE_MIB * 1024LL * 1024) {
    return MLSA_FAIL(error, "%s is over the limit of %d MiB", path, MLSA_MAX_FRAME_FILE_MIB);
  }
  if (kind == MLSA_FRAMES_RAW) look_at_raw(rows);
  if (rows->kind == MLSA_FRAMES_NPY) return begin_npy(rows, status.st_size, error);
  if (rows->kind == MLSA_FRAMES_TEXT) return begin_text(rows, width, error);
  return begin_raw(rows, status.st_size, doubles, width, error);
}

void mlsa_rows_close(MlsaRows* rows) {
  if (rows->file) fclose(rows->file);
  rows->file = NULL;
}

static bool read_binary(MlsaRows* self, int width, double* values, int* got, MlsaError* error) {
  const int bytes =
      mlsa_binary_read_row(self->file, &self->layout, self->taken / width, width, values);
  if (ferror(self->file)) {
    return MLSA_FAIL(error, "cannot read %s: %s", self->path, strerror(errno));
  }
  *got = bytes / self->layout.value_bytes;  // an HTK file may end with a checksum
  if (*got == width) return true;
  const long long all_bytes = self->taken * self->layout.value_bytes + bytes;
  const bool as_promised = self->taken + *got == self->total;
  if (self->kind == MLSA_FRAMES_NPY) return as_promised || refuse_npy_size(self, all_bytes, error);
  if (!self->is_htk) return check_raw_size(self, all_bytes, error);
  return as_promised || MLSA_FAIL(error, "%s has %lld frames, where its HTK header promises %lld",
                                  self->path, self->taken / width, self->layout.rows);
}

// pandas heads an unnamed column "0", and writes its whole values with ".0".
static void watch_for_pandas(MlsaRows* self) {
  const char* cell = self->table.row.cells[0];
  const char* point = strchr(cell, '.');
  if (self->taken == 0 && strcmp(cell, "0") == 0) self->bare_zero_line = self->table.lines.number;
  if (self->bare_zero_line > 0 && point && strcmp(point, ".0") == 0) {
    mlsa_error_set(&self->warning,
                   "%s, line %ld: 0 was read as a value; if it is pandas's header, the rest are "
                   "late: save with header=False",
                   self->path, self->bare_zero_line);
    self->bare_zero_line = 0;
  }
}

static bool read_text(MlsaRows* self, int width, double* values, int* got, MlsaError* error) {
  for (bool more = true; more && *got < width; *got += more ? self->table.columns : 0) {
    if (!mlsa_table_next(&self->table, values + *got, &more, error)) return false;
    if (more && width == 1 && self->table.max_cells == 1) watch_for_pandas(self);
  }
  return true;
}

bool mlsa_rows_read(MlsaRows* rows, int width, double* values, int* got, MlsaError* error) {
  *got = 0;
  const bool fine =
      (rows->kind == MLSA_FRAMES_TEXT ? read_text : read_binary)(rows, width, values, got, error);
  rows->taken += *got;
  return fine;
}

const char* mlsa_rows_type_hint(const MlsaRows* rows) {
  if (rows->may_be_text) return TEXT_HINT;
  const bool presumed =
      rows->kind == MLSA_FRAMES_RAW && !rows->is_htk && rows->layout.value_bytes == sizeof(float);
  return presumed ? "; if the file is float64, give --double" : "";
}

bool mlsa_rows_refuse(const MlsaRows* rows, int width, int m, const char* complaint,
                      MlsaError* error) {
  if (rows->kind == MLSA_FRAMES_TEXT) {
    const long line = rows->table.lines.number - (rows->columns == 1 ? width - 1 - m : 0);
    return MLSA_FAIL(error, "%s, line %ld: %s", rows->path, line, complaint);
  }
  return MLSA_FAIL(error, "%s, frame %lld: %s%s", rows->path, rows->taken / width - 1, complaint,
                   mlsa_rows_type_hint(rows));
}
