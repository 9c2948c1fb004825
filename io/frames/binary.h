// SPDX-License-Identifier: GPL-2.0-or-later
// Floats as they lie in a binary file: headerless, or behind a NumPy or HTK header.
#pragma once

#include <stdbool.h>
#include <stdio.h>

typedef struct {
  long start;  ///< Of the values, in bytes.
  int value_bytes;
  bool swapped;    ///< The byte order is not this machine's.
  bool by_column;  ///< Fortran order.
  long long rows;
  long long columns;  ///< 0 for a flat list of `rows` values.
} MlsaBinaryLayout;

/// Reads the next row of `count` values, which is number `row`. `count` is at most
/// MLSA_MAX_COEFFICIENTS. Returns how many bytes there were.
int mlsa_binary_read_row(FILE* file, const MlsaBinaryLayout* layout, long long row, int count,
                         double* values);
