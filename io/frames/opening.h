// SPDX-License-Identifier: GPL-2.0-or-later
// Opens a frame file for its reader, and takes in what its header says.
#pragma once

#include "io/frames/binary.h"
#include "io/frames/reader.h"
#include "io/frames/text_table.h"

struct MlsaFrameReader {
  const char* path;
  MlsaFrameFileKind kind;
  FILE* file;
  float alpha;
  int order;
  long long frames;  ///< Read so far.
  MlsaBinaryLayout layout;
  MlsaTextTable table;
  bool is_htk;
  double period;  ///< In samples.
  MlsaError warning;
};

/// `self` comes with the path, the kind, and the format's alpha, order and period.
bool mlsa_frames_begin(MlsaFrameReader* self, const MlsaFrameFormat* format, MlsaError* error);

/// Fails unless so many bytes are whole frames.
bool mlsa_frames_check_raw_size(const MlsaFrameReader* self, long long bytes, MlsaError* error);
