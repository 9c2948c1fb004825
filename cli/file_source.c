// SPDX-License-Identifier: GPL-2.0-or-later

#include "cli/file_source.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/warnings.h"
#include "io/clip_limit.h"
#include "io/frames/reader.h"

typedef struct {
  MlsaAudioReader in;
  MlsaAudioWriter out;
} Copy;

static bool copy_as_mono(Copy* self, const char* path, MlsaError* error) {
  const SF_INFO like = {.samplerate = self->in.info.samplerate, .channels = 1};
  const sf_count_t limit = (sf_count_t)MLSA_MAX_CLIP_MINUTES * 60 * like.samplerate;
  static const MlsaAudioTags NO_TAGS;
  bool fine = mlsa_audio_check_rate(&self->in, error) &&
              mlsa_audio_create(&self->out, path, &like, MLSA_RAW_UNSTATED, &NO_TAGS, error);
  for (int got = 1; fine && got > 0;) {
    float block[MLSA_WRITER_CHUNK];
    fine = mlsa_audio_read(&self->in, 1, MLSA_WRITER_CHUNK, (float*[]){block}, &got, error) &&
           (self->in.position <= limit || mlsa_clip_refuse_length(self->in.path, error)) &&
           mlsa_audio_write(&self->out, (const float*[]){block}, got, error);
  }
  return fine && mlsa_audio_commit(&self->out, error);
}

static bool load_copy(Copy* self, MlsaHost* host, const float* values, MlsaError* error) {
  const char* folder = getenv("TMPDIR");
  char path[MLSA_TEXT_BYTES];
  snprintf(path, sizeof path, "%s/mlsa-XXXXXX.wav", folder && *folder ? folder : P_tmpdir);
  const int descriptor = mkstemps(path, (int)strlen(".wav"));
  if (descriptor < 0) return MLSA_FAIL(error, "cannot write %s: %s", path, strerror(errno));
  close(descriptor);
  const bool fine =
      copy_as_mono(self, path, error) && mlsa_host_load_file(host, path, values, error);
  mlsa_audio_discard(&self->out);
  unlink(path);
  if (fine) mlsa_warn_if_any(&self->in.length_warning);
  return fine;
}

bool mlsa_file_source_load(MlsaHost* host, const char* path, const float* values,
                           MlsaError* error) {
  if (mlsa_host_load_file(host, path, values, error)) return true;
  const bool is_recording = mlsa_file_kind(path) == MLSA_FILE_PLAIN &&
                            mlsa_frames_kind(path, &(MlsaFrameFormat){0}) == MLSA_FRAMES_UNKNOWN;
  Copy* self = is_recording ? calloc(1, sizeof *self) : NULL;
  if (!self) return false;
  const MlsaAudioOptions options = {(int)values[MLSA_PORT_FILE_RATE], .converter = &MLSA_FFMPEG};
  const bool fine =
      mlsa_audio_open(&self->in, path, options, error) && load_copy(self, host, values, error);
  mlsa_audio_close(&self->in);
  free(self);
  return fine;
}
