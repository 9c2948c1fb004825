// SPDX-License-Identifier: GPL-2.0-or-later
// The header of NumPy's .npy files, versions 1 to 3.
#pragma once

#include "io/frames/binary.h"
#include "io/frames/format.h"

#define MLSA_NPY_MAGIC "\x93NUMPY"

/// The header's size is known from its first bytes, and has a limit.
enum { MLSA_NPY_LEAD_BYTES = 12, MLSA_NPY_MAX_HEADER_BYTES = 4096 + MLSA_NPY_LEAD_BYTES };

/// 0 if those bytes do not start a header, or one within the limit.
size_t mlsa_npy_header_bytes(const unsigned char* lead);

/// `header` has `size` bytes, then a zero. Values of two bytes are int16, and the others are
/// floats.
bool mlsa_npy_parse(const unsigned char* header, size_t size, const char* path,
                    MlsaBinaryLayout* layout, MlsaError* error);

/// For values in this machine's byte order. With 0 columns the array is flat. The header has the
/// same size for any number of rows.
void mlsa_npy_write_header(FILE* file, int value_bytes, long long rows, int columns);
