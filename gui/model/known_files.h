// SPDX-License-Identifier: GPL-2.0-or-later
// The paths that the File source has lately had. An id stands for each, so that Undo and A/B treat
// the file as they treat a control. The id of no file is 0.
#pragma once

#include "gui/model/undo.h"
#include "plugin/interface/setting.h"

/// It starts zeroed.
typedef struct {
  char paths[MLSA_UNDO_DEPTH][MLSA_TEXT_BYTES];
  int next;
} MlsaKnownFiles;

/// Returns the path's id. It may forget the oldest path, but not the one with the id `kept`.
float mlsa_known_files_add(MlsaKnownFiles* files, const char* path, float kept);

/// NULL if it is not known.
const char* mlsa_known_files_path(const MlsaKnownFiles* files, float id);
