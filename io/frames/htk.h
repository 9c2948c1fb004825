// SPDX-License-Identifier: GPL-2.0-or-later
// The 12-byte header of HTK's parameter files (The HTK Book, "Storage of Parameter Files"), which
// HTS puts before its frames.
#pragma once

#include "io/frames/binary.h"
#include "io/frames/format.h"

typedef struct {
  MlsaBinaryLayout layout;
  double period_seconds;
  unsigned kind;
} MlsaHtkHeader;

/// Takes a header of either byte order from the file, or leaves the file as it was. `bytes` is the
/// file's size, or 0 for a pipe.
bool mlsa_htk_take_header(FILE* file, long long bytes, int order, MlsaHtkHeader* header);

/// Whether a plain file, of any name, has such a header.
bool mlsa_htk_is_file(const char* path);

/// Fails unless the frames may be mel-cepstra, and a file holds as many as the header says.
bool mlsa_htk_check(const MlsaHtkHeader* header, long long bytes, const char* path,
                    MlsaError* error);
