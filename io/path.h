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

/// Whether it is that, or a name that the shell gives a pipe, which says nothing of the contents.
static inline bool mlsa_path_is_stream(const char* path) {
  static const char* const PREFIXES[] = {"/dev/fd/", "/dev/std", "/proc/self/fd/"};
  bool found = mlsa_path_is_pipe(path);
  for (size_t i = 0; i < sizeof PREFIXES / sizeof *PREFIXES; ++i) {
    found |= strncmp(path, PREFIXES[i], strlen(PREFIXES[i])) == 0;
  }
  return found;
}

/// Whether any of the name's extensions is this one, as "mgc" is in data.mgc.diff.
static inline bool mlsa_path_has(const char* path, const char* extension) {
  const size_t length = strlen(extension);
  for (const char* dot = strchr(mlsa_path_name(path), '.'); dot; dot = strchr(dot + 1, '.')) {
    if (strcspn(dot + 1, ".") == length && strncasecmp(dot + 1, extension, length) == 0) {
      return true;
    }
  }
  return false;
}
