// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/clip_file.h"

#include <errno.h>
#include <limits.h>

#include "dsp/core/float_mode.h"
#include "io/clip_audio.h"
#include "io/clip_limit.h"
#include "io/frames/f0.h"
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
           (!got || mlsa_clip_file_append(clip, &converter, &frame, 0, path, error));
  }
  if (fine) {
    clip->frames_per_second = format->rate_hz / mlsa_frames_period(reader);
    *error = *mlsa_frames_warning(reader);
  }
  mlsa_frames_close(reader);
  return fine;
}

// take.mgc has its F0 in take.lf0, take.f0 or take.pitch.
static bool find_f0_beside(const char* path, char* found, size_t size) {
  const size_t stem = strlen(path) - strlen(mlsa_path_extension(path));
  for (size_t i = 0; i < MLSA_COUNT(MLSA_F0_EXTENSIONS); ++i) {
    snprintf(found, size, "%.*s%s%s", (int)stem, path, path[stem] ? "" : ".",
             MLSA_F0_EXTENSIONS[i].extension);
    if (mlsa_file_kind(found) == MLSA_FILE_PLAIN) return true;
  }
  return false;
}

static bool read_f0(MlsaClip* clip, const char* path, const MlsaFrameFormat* format,
                    MlsaError* error) {
  MlsaF0Reader* reader = calloc(1, sizeof *reader);
  if (!reader) return MLSA_FAIL(error, "out of memory");
  bool fine = mlsa_f0_open(reader, path, MLSA_F0_UNSTATED, format, error);
  for (bool got = true; fine && got;) {
    const long long n = reader->rows.taken;
    fine = mlsa_f0_next(reader, n < clip->count ? &clip->f0_hz[n] : &(float){0}, &got, error);
  }
  fine = fine && (llabs(reader->rows.taken - clip->count) <= MLSA_TRACK_SLACK ||
                  MLSA_FAIL(error, "%s has F0 for %lld frames, not %d", path, reader->rows.taken,
                            clip->count));
  if (!fine) memset(clip->f0_hz, 0, (size_t)clip->count * sizeof(float));
  mlsa_rows_close(&reader->rows);
  free(reader);
  return fine;
}

// Hosts link a project's files into its own folder, so the F0 may lie beside the link's target. An
// F0 that cannot be read gives only a warning, since the frames play without it.
static void add_f0(MlsaClip* clip, const char* path, MlsaFrameFormat format, MlsaError* warning) {
  char found[PATH_MAX * 4];
  char* target = mlsa_file_resolve(path);
  const bool exists = find_f0_beside(path, found, sizeof found) ||
                      (target && find_f0_beside(target, found, sizeof found));
  free(target);
  MlsaError first;
  if (!exists || read_f0(clip, found, &format, &first)) return;
  format.doubles = !format.doubles;
  if (!read_f0(clip, found, &format, &(MlsaError){""})) {
    mlsa_error_set(warning, "the frames play without their pitch: %s", first.text);
  }
}

// Either width read as the other gives absurd values, so the one that reads is the right one.
static bool read_either_width(MlsaClip* clip, const char* path, MlsaFrameFormat format,
                              MlsaError* error) {
  format.period_stated |= format.period != MLSA_DEFAULT_PERIOD;  // a control always has a value
  bool fine = read_frames(clip, path, &format, error);
  if (!fine) {
    MlsaError second;
    format.doubles = true;
    fine = clip->count == 0 && mlsa_frames_kind(path, &format) == MLSA_FRAMES_RAW &&
           read_frames(clip, path, &format, &second);
    if (fine) *error = second;
  }
  if (fine) add_f0(clip, path, format, error);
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
