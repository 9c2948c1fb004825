#include "io/frame_writer.h"

#include "io/npy.h"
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

void mlsa_frames_write(MlsaFrameWriter* writer, const MlsaCepstrum* frame) {
  FILE* stream = writer->output.stream;
  const char separator = mlsa_path_is(writer->output.path, "csv") ? ',' : '\t';
  for (int m = 0; m <= writer->order; ++m) {
    const double wide = frame->c[m];
    if (writer->kind == MLSA_FRAMES_TEXT) {
      fprintf(stream, "%.9g%c", wide, m < writer->order ? separator : '\n');
    } else if (writer->doubles) {
      fwrite(&wide, sizeof wide, 1, stream);
    } else {
      fwrite(&frame->c[m], sizeof frame->c[m], 1, stream);
    }
  }
  ++writer->frames;
}

bool mlsa_frames_commit(MlsaFrameWriter* writer, MlsaError* error) {
  // Rewinding would forget an error.
  if (fflush(writer->output.stream) == 0 && !ferror(writer->output.stream)) write_header(writer);
  return mlsa_output_commit(&writer->output, error);
}
