// SPDX-License-Identifier: GPL-2.0-or-later
// Between our UTF-8 and the UTF-16 that Windows takes. Its calls for bytes know one code page
// alone.
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum { MLSA_WIDE_PATH_LENGTH = 4096 };

typedef struct {
  wchar_t text[MLSA_WIDE_PATH_LENGTH];
} MlsaWidePath;

/// The absolute path, in the form that may be over 260 characters long where it has to be. It is
/// empty, and so names no file, if the path is no UTF-8 or is too long.
MlsaWidePath mlsa_wide_path(const char* path);

/// Returns false, and sets errno, if it does not fit.
bool mlsa_wide_to_utf8(const wchar_t* wide, char* text, size_t size);
