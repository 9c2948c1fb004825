// The header of NumPy's .npy files, versions 1 to 3.
#pragma once

#include "io/frames/format.h"

/// A table of floats, as it lies in a binary file.
typedef struct {
  long start;  ///< Of the values, in bytes.
  int value_bytes;
  bool swapped;    ///< The byte order is not this machine's.
  bool by_column;  ///< Fortran order.
  long long rows;
  long long columns;  ///< 0 for a flat list of `rows` values.
} MlsaBinaryLayout;

bool mlsa_npy_read_header(FILE* file, const char* path, MlsaBinaryLayout* layout, MlsaError* error);

/// For values in this machine's byte order. The header has the same size for any number of rows.
void mlsa_npy_write_header(FILE* file, int value_bytes, long long rows, int columns);
