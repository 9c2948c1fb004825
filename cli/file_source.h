// SPDX-License-Identifier: GPL-2.0-or-later
// Gives the plugin the file of --frames. It starts no program, so a recording that needs FFmpeg is
// converted for it.
#pragma once

#include "cli/host/host.h"

/// As mlsa_host_load_file.
bool mlsa_file_source_load(MlsaHost* host, const char* path, const float* values, MlsaError* error);
