// SPDX-License-Identifier: GPL-2.0-or-later
// Analyses a recording into a clip.
#pragma once

#include "io/clip_file.h"

/// On success `error` holds a warning, or is empty.
bool mlsa_clip_read_audio(MlsaClip* clip, const char* path, const MlsaFrameFormat* format,
                          MlsaError* error);
