// SPDX-License-Identifier: GPL-2.0-or-later
// The header of NumPy's .npy files, versions 1 to 3.
#pragma once

#include "io/frames/binary.h"
#include "io/frames/format.h"

bool mlsa_npy_read_header(FILE* file, const char* path, MlsaBinaryLayout* layout, MlsaError* error);

/// For values in this machine's byte order. The header has the same size for any number of rows.
void mlsa_npy_write_header(FILE* file, int value_bytes, long long rows, int columns);
