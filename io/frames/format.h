// SPDX-License-Identifier: GPL-2.0-or-later
// What the readers and the writer of frame files share.
#pragma once

#include <stdio.h>

#include "dsp/cepstrum/cepstrum.h"
#include "dsp/cepstrum/limits.h"
#include "dsp/core/units.h"
#include "io/error.h"
#include "io/path.h"

/// What a frame file does not say about itself.
typedef struct {
  int order;          ///< Of a file that has no rows.
  bool order_stated;  ///< A file that has rows must agree.
  bool doubles;       ///< A headerless file holds float64.
  float alpha;
  int rate_hz;
  int period;          ///< In samples.
  bool period_stated;  ///< It overrides a header's.
  const char* name;  ///< The name that says what kind of file it is, if its path does not; or NULL.
} MlsaFrameFormat;

static inline const char* mlsa_format_name(const MlsaFrameFormat* format, const char* path) {
  return format->name ? format->name : path;
}

typedef enum {
  MLSA_FRAMES_UNKNOWN,
  MLSA_FRAMES_RAW,
  MLSA_FRAMES_NPY,
  MLSA_FRAMES_TEXT,
} MlsaFrameFileKind;

static const struct {
  const char* extension;
  MlsaFrameFileKind kind;
} MLSA_FRAME_EXTENSIONS[] = {
    {"mgc", MLSA_FRAMES_RAW},   {"mcep", MLSA_FRAMES_RAW}, {"mcp", MLSA_FRAMES_RAW},
    {"mgcep", MLSA_FRAMES_RAW}, {"npy", MLSA_FRAMES_NPY},  {"csv", MLSA_FRAMES_TEXT},
    {"tsv", MLSA_FRAMES_TEXT},  {"txt", MLSA_FRAMES_TEXT},
};

/// By the last extension. A stream is raw.
static inline MlsaFrameFileKind mlsa_frame_file_kind(const char* path) {
  for (size_t i = 0; i < MLSA_COUNT(MLSA_FRAME_EXTENSIONS); ++i) {
    if (mlsa_path_is(path, MLSA_FRAME_EXTENSIONS[i].extension)) {
      return MLSA_FRAME_EXTENSIONS[i].kind;
    }
  }
  return mlsa_path_is_stream(path) ? MLSA_FRAMES_RAW : MLSA_FRAMES_UNKNOWN;
}

/// Whether any extension is that of raw frames, as in data.mgc.diff.
static inline bool mlsa_frame_file_may_be_raw(const char* path) {
  bool found = false;
  for (size_t i = 0; i < MLSA_COUNT(MLSA_FRAME_EXTENSIONS); ++i) {
    found |= MLSA_FRAME_EXTENSIONS[i].kind == MLSA_FRAMES_RAW &&
             mlsa_path_has(path, MLSA_FRAME_EXTENSIONS[i].extension);
  }
  return found;
}

/// For a file that may have any name: what is no array and no table is raw.
static inline MlsaFrameFileKind mlsa_track_file_kind(const char* path) {
  const MlsaFrameFileKind kind = mlsa_frame_file_kind(path);
  return kind == MLSA_FRAMES_UNKNOWN ? MLSA_FRAMES_RAW : kind;
}

/// Returns false, with an error that lists the known extensions.
bool mlsa_frame_file_refuse_name(const char* path, MlsaError* error);

/// Returns false unless `values` make whole frames of `order`. The error lists orders that fit.
bool mlsa_frame_file_check_count(const char* path, long long values, int order, MlsaError* error);
