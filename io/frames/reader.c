#include "io/frames/reader.h"

#include <errno.h>
#include <math.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "io/frames/npy.h"
#include "io/frames/text_table.h"
#include "io/path.h"

struct MlsaFrameReader {
  const char* path;
  MlsaFrameFileKind kind;
  FILE* file;
  float alpha;
  int order;
  long long frames;  ///< Read so far.
  MlsaBinaryLayout layout;
  MlsaTextTable table;
};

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

static bool check_raw_size(const MlsaFrameReader* self, long long bytes, MlsaError* error) {
  const int each = self->layout.value_bytes == sizeof(double) ? sizeof(double) : sizeof(float);
  if (bytes % each == 0) {
    return mlsa_frame_file_check_count(self->path, bytes / each, self->order, error);
  }
  return MLSA_FAIL(error, "%s: %lld bytes are not a whole number of float%d values", self->path,
                   bytes, 8 * each);
}

static bool begin(MlsaFrameReader* self, const MlsaFrameFormat* format, MlsaError* error) {
  self->file =
      mlsa_path_is_pipe(self->path) ? fdopen(dup(STDIN_FILENO), "rb") : fopen(self->path, "rbe");
  struct stat status;
  if (!self->file || fstat(fileno(self->file), &status) != 0) {
    return MLSA_FAIL(error, "cannot read %s: %s", self->path, strerror(errno));
  }
  if (S_ISDIR(status.st_mode)) return MLSA_FAIL(error, "%s is a folder", self->path);
  if (status.st_size > MLSA_MAX_FRAME_FILE_MIB * 1024LL * 1024) {
    return MLSA_FAIL(error, "%s is over the limit of %d MiB", self->path, MLSA_MAX_FRAME_FILE_MIB);
  }
  if (self->kind == MLSA_FRAMES_NPY) return begin_npy(self, status.st_size, format, error);
  if (self->kind == MLSA_FRAMES_TEXT) {
    return mlsa_table_begin(&self->table, self->file, self->path, format->order == 1, error) &&
           take_order(self, self->table.columns, format, error);
  }
  self->layout.value_bytes = format->doubles ? sizeof(double) : sizeof(float);
  return check_raw_size(self, status.st_size, error);
}

MlsaFrameReader* mlsa_frames_open(const char* path, const MlsaFrameFormat* format,
                                  MlsaError* error) {
  if (!mlsa_frame_file_check_name(mlsa_format_name(format, path), error)) return NULL;
  MlsaFrameReader* self = calloc(1, sizeof *self);
  if (!self) {
    mlsa_error_set(error, "out of memory");
    return NULL;
  }
  self->path = path;
  self->kind = mlsa_frame_file_kind(mlsa_format_name(format, path));
  self->alpha = format->alpha;
  self->order = format->order;
  if (begin(self, format, error)) return self;
  mlsa_frames_close(self);
  return NULL;
}

void mlsa_frames_close(MlsaFrameReader* reader) {
  if (reader && reader->file) fclose(reader->file);
  free(reader);
}

// Returns the number of bytes read.
static size_t read_value(const MlsaFrameReader* self, int m, double* value) {
  const MlsaBinaryLayout* layout = &self->layout;
  const size_t size = (size_t)layout->value_bytes;
  if (layout->by_column) {
    if (self->frames == layout->rows) return 0;
    fseeko(self->file, layout->start + (m * layout->rows + self->frames) * layout->value_bytes,
           SEEK_SET);
  }
  unsigned char bytes[sizeof(double)] = {0};
  const size_t got = fread(bytes, 1, size, self->file);
  union {
    unsigned char bytes[sizeof(double)];
    float single;
    double wide;
  } number = {{0}};
  for (size_t i = 0; i < size; ++i) number.bytes[i] = bytes[layout->swapped ? size - 1 - i : i];
  *value = size == sizeof(float) ? number.single : number.wide;
  return got;
}

static bool read_binary(MlsaFrameReader* self, double* values, bool* got, MlsaError* error) {
  long long bytes = 0;
  for (int m = 0; m <= self->order; ++m) bytes += (long long)read_value(self, m, &values[m]);
  if (ferror(self->file)) {
    return MLSA_FAIL(error, "cannot read %s: %s", self->path, strerror(errno));
  }
  *got = bytes > 0;
  return check_raw_size(self, self->frames * (self->order + 1) * self->layout.value_bytes + bytes,
                        error);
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
  const bool guessed = self->kind == MLSA_FRAMES_RAW && self->layout.value_bytes == sizeof(float);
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
