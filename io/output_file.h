// SPDX-License-Identifier: GPL-2.0-or-later
// A file that appears whole or not at all. It is written under another name and renamed at the
// end, so a failure never damages an existing file, even one that is still being read.
#pragma once

#include <limits.h>
#include <stdio.h>

#include "io/error.h"

typedef struct {
  const char* path;
  FILE* stream;
  char target[PATH_MAX];     ///< The path, with links followed.
  char temporary[PATH_MAX];  ///< Empty for a pipe or a device, which is written directly.
} MlsaOutputFile;

/// "-" is standard output. `path` must outlive the file.
bool mlsa_output_open(MlsaOutputFile* file, const char* path, MlsaError* error);

/// Whether two open files would end in one place.
bool mlsa_output_is_same(const MlsaOutputFile* file, const MlsaOutputFile* other);

/// Makes sure that all is written. Several files do this before any is committed, so that a full
/// disk replaces none of them. On failure it is discarded.
bool mlsa_output_finish(MlsaOutputFile* file, MlsaError* error);

/// Closes the file and puts it in place. On failure it is discarded.
bool mlsa_output_commit(MlsaOutputFile* file, MlsaError* error);

/// Closes and removes what was written. Safe after a commit or a failed opening.
void mlsa_output_discard(MlsaOutputFile* file);

/// Removes the files being written. For a signal handler.
void mlsa_output_abandon(void);
