// SPDX-License-Identifier: GPL-2.0-or-later
// Streams frames to a file whose extension names its kind. It appears whole or not at all.
#pragma once

#include "io/frames/format.h"
#include "io/output_file.h"

typedef struct {
  MlsaOutputFile output;
  MlsaFrameFileKind kind;
  int width;  ///< Values in a frame.
  bool doubles;
  long long frames;
} MlsaFrameWriter;

/// Discard `output` afterwards, whether or not this succeeds.
bool mlsa_frames_create(MlsaFrameWriter* writer, const char* path, const MlsaFrameFormat* format,
                        MlsaError* error);

/// The same for a track of any name, such as F0, with `width` values for each frame.
bool mlsa_track_create(MlsaFrameWriter* writer, const char* path, int width, bool doubles,
                       MlsaError* error);

/// A failure shows when the file is committed.
void mlsa_frames_write(MlsaFrameWriter* writer, const float* frames, size_t count);

/// Completes the file, for mlsa_output_commit to put in place.
bool mlsa_frames_finish(MlsaFrameWriter* writer, MlsaError* error);
