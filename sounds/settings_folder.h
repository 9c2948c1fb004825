// SPDX-License-Identifier: GPL-2.0-or-later
// The project's folder among the user's settings, which holds the saved sounds and editor.conf.
#pragma once

#include "io/error.h"
#include "plugin/interface/setting.h"

typedef struct {
  char text[MLSA_TEXT_BYTES];
} MlsaPath;

/// Of a name inside that folder. Empty if the user has no such folder, or the path is too long.
__attribute__((format(printf, 1, 2))) MlsaPath mlsa_settings_path(const char* format, ...);

/// Replaces a file with `text`, whole or not at all, and makes the folders above it.
bool mlsa_settings_write(const MlsaPath* path, const char* text, MlsaError* error);
