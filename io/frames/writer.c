// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/frames/writer.h"

#include "io/frames/npy.h"
#include "io/path.h"

static void write_header(const MlsaFrameWriter* self) {
  if (self->kind != MLSA_FRAMES_NPY) return;
  rewind(self->output.stream);
  mlsa_npy_write_header(self->output.stream, self->doubles ? sizeof(double) : sizeof(float),
                        self->frames, self->width > 1 ? self->width : 0);
}

bool mlsa_track_create(MlsaFrameWriter* writer, const char* path, int width, bool doubles,
                       MlsaError* error) {
  *writer =
      (MlsaFrameWriter){.kind = mlsa_track_file_kind(path), .width = width, .doubles = doubles};
  if (!mlsa_output_open(&writer->output, path, error)) return false;
  write_header(writer);
  return true;
}

bool mlsa_frames_create(MlsaFrameWriter* writer, const char* path, const MlsaFrameFormat* format,
                        MlsaError* error) {
  if (mlsa_frame_file_kind(path) == MLSA_FRAMES_UNKNOWN && !mlsa_frame_file_may_be_raw(path)) {
    return mlsa_frame_file_refuse_name(path, error);
  }
  return mlsa_track_create(writer, path, format->order + 1, format->doubles, error);
}

static void write_row(const MlsaFrameWriter* self, const float* values) {
  const char separator = mlsa_path_is(self->output.path, "csv") ? ',' : '\t';
  for (int m = 0; m < self->width; ++m) {
    fprintf(self->output.stream, "%.9g%c", (double)values[m],
            m + 1 < self->width ? separator : '\n');
  }
}

static void write_frame(MlsaFrameWriter* writer, const float* frame) {
  const size_t count = (size_t)writer->width;
  if (writer->kind == MLSA_FRAMES_TEXT) {
    write_row(writer, frame);
  } else if (writer->doubles) {
    double wide[MLSA_MAX_COEFFICIENTS];
    for (size_t m = 0; m < count; ++m) wide[m] = frame[m];
    fwrite(wide, sizeof *wide, count, writer->output.stream);
  } else {
    fwrite(frame, sizeof *frame, count, writer->output.stream);
  }
  ++writer->frames;
}

void mlsa_frames_write(MlsaFrameWriter* writer, const float* frames, size_t count) {
  for (size_t n = 0; n < count; ++n) write_frame(writer, frames + n * (size_t)writer->width);
}

bool mlsa_frames_finish(MlsaFrameWriter* writer, MlsaError* error) {
  // Rewinding would forget an error.
  if (fflush(writer->output.stream) == 0 && !ferror(writer->output.stream)) write_header(writer);
  return mlsa_output_finish(&writer->output, error);
}
