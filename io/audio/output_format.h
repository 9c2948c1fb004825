// SPDX-License-Identifier: GPL-2.0-or-later
// The format in which audio is written, by the extension of its name.
#pragma once

#include <sndfile.h>

#include "io/error.h"

/// Sets `info->format`. It keeps the coding that was there if the container can hold that, and
/// otherwise takes the finest that it can. A WAV that `info->frames` would overfill becomes RF64.
bool mlsa_output_format_choose(const char* path, SF_INFO* info, MlsaError* error);

/// Whether the extension names a format that has a header.
bool mlsa_output_format_is_known(const char* path);
