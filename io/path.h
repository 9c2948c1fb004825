// SPDX-License-Identifier: GPL-2.0-or-later
// File names.
#pragma once

#include <stdbool.h>
#include <string.h>
#include <strings.h>

#include "system/files.h"

static inline const char* mlsa_path_name(const char* path) {
  for (const char* end; (end = strpbrk(path, MLSA_PATH_SEPARATORS));) path = end + 1;
  return path;
}

/// Without its dot; empty if there is none.
static inline const char* mlsa_path_extension(const char* path) {
  const char* dot = strrchr(mlsa_path_name(path), '.');
  return dot ? dot + 1 : "";
}

static inline bool mlsa_path_is(const char* path, const char* extension) {
  return strcasecmp(mlsa_path_extension(path), extension) == 0;
}

/// Whether the path stands for standard input or output.
static inline bool mlsa_path_is_pipe(const char* path) {
  return strcmp(path, "-") == 0;
}
