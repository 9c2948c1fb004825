// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/clip_file.h"

#include <errno.h>

#include "dsp/core/float_mode.h"
#include "io/clip_audio.h"
#include "io/clip_limit.h"
#include "io/frames/reader.h"
#include "system/files.h"

static bool read_frames(MlsaClip* clip, const char* path, const MlsaFrameFormat* format,
                        MlsaError* error) {
  clip->count = 0;
  MlsaClipConverter converter;
  mlsa_clip_converter_init(&converter, clip, format->alpha, format->rate_hz);
  MlsaFrameReader* reader = mlsa_frames_open(path, format, error);
  bool fine = reader != NULL;
  for (bool got = true; fine && got;) {
    MlsaCepstrum frame;
    fine = mlsa_frames_next(reader, &frame, &got, error) &&
           (!got || mlsa_clip_file_append(clip, &converter, &frame, path, error));
  }
  if (fine) {
    clip->frames_per_second = format->rate_hz / mlsa_frames_period(reader);
    *error = *mlsa_frames_warning(reader);
  }
  mlsa_frames_close(reader);
  return fine;
}

// Either width read as the other gives absurd values, so the one that reads is the right one.
static bool read_either_width(MlsaClip* clip, const char* path, MlsaFrameFormat format,
                              MlsaError* error) {
  format.period_stated |= format.period != MLSA_DEFAULT_PERIOD;  // a control always has a value
  if (read_frames(clip, path, &format, error)) return true;
  MlsaError second;
  format.doubles = true;
  const bool fine = clip->count == 0 && mlsa_frames_kind(path, &format) == MLSA_FRAMES_RAW &&
                    read_frames(clip, path, &format, &second);
  if (fine) *error = second;
  return fine;
}

static bool fill(MlsaClip* clip, const char* path, const MlsaFrameFormat* format,
                 MlsaError* error) {
  const MlsaFileKind kind = mlsa_file_kind(path);
  if (kind == MLSA_FILE_MISSING) {
    return MLSA_FAIL(error, "cannot read %s: %s", path, strerror(errno));
  }
  if (kind != MLSA_FILE_PLAIN) {
    return MLSA_FAIL(error, "%s is not a plain file", path);  // a pipe could block
  }
  return mlsa_frames_kind(path, format) == MLSA_FRAMES_UNKNOWN
             ? mlsa_clip_read_audio(clip, path, format, error)
             : read_either_width(clip, path, *format, error);
}

MlsaClip* mlsa_clip_load(const char* path, const MlsaFrameFormat* format, double rate_hz,
                         MlsaError* error) {
  const MlsaFloatMode mode = mlsa_float_mode_enter();
  MlsaClip* clip = mlsa_clip_new(rate_hz);
  const bool fine = clip ? fill(clip, path, format, error) : MLSA_FAIL(error, "out of memory");
  if (fine) mlsa_clip_finish(clip);
  mlsa_float_mode_set(mode);
  if (fine) return clip;
  mlsa_clip_free(clip);
  return NULL;
}
