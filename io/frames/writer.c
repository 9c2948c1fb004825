// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/frames/writer.h"

#include "io/frames/npy.h"
#include "io/path.h"

static void write_header(const MlsaFrameWriter* self) {
  if (self->kind != MLSA_FRAMES_NPY) return;
  rewind(self->output.stream);
  mlsa_npy_write_header(self->output.stream, self->doubles ? sizeof(double) : sizeof(float),
                        self->frames, self->order + 1);
}

bool mlsa_frames_create(MlsaFrameWriter* writer, const char* path, const MlsaFrameFormat* format,
                        MlsaError* error) {
  *writer = (MlsaFrameWriter){
      .kind = mlsa_frame_file_kind(path), .order = format->order, .doubles = format->doubles};
  if (!mlsa_frame_file_check_name(path, error) || !mlsa_output_open(&writer->output, path, error)) {
    return false;
  }
  write_header(writer);
  return true;
}

static void write_row(const MlsaFrameWriter* self, const float* values) {
  const char separator = mlsa_path_is(self->output.path, "csv") ? ',' : '\t';
  for (int m = 0; m <= self->order; ++m) {
    fprintf(self->output.stream, "%.9g%c", (double)values[m], m < self->order ? separator : '\n');
  }
}

static void write_frame(MlsaFrameWriter* writer, const float* frame) {
  const size_t count = (size_t)writer->order + 1;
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
  for (size_t n = 0; n < count; ++n) write_frame(writer, frames + n * ((size_t)writer->order + 1));
}

bool mlsa_frames_commit(MlsaFrameWriter* writer, MlsaError* error) {
  // Rewinding would forget an error.
  if (fflush(writer->output.stream) == 0 && !ferror(writer->output.stream)) write_header(writer);
  return mlsa_output_commit(&writer->output, error);
}
