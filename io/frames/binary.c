// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/frames/binary.h"

static size_t read_value(FILE* file, const MlsaBinaryLayout* layout, double* value) {
  const size_t size = (size_t)layout->value_bytes;
  unsigned char bytes[sizeof(double)] = {0};
  const size_t got = fread(bytes, 1, size, file);
  union {
    unsigned char bytes[sizeof(double)];
    float single;
    double wide;
  } number = {{0}};
  for (size_t i = 0; i < size; ++i) number.bytes[i] = bytes[layout->swapped ? size - 1 - i : i];
  *value = size == sizeof(float) ? number.single : number.wide;
  return got;
}

long long mlsa_binary_read_row(FILE* file, const MlsaBinaryLayout* layout, long long row, int count,
                               double* values) {
  if (layout->by_column && row == layout->rows) return 0;
  long long bytes = 0;
  for (int m = 0; m < count; ++m) {
    if (layout->by_column) {
      fseeko(file, layout->start + (m * layout->rows + row) * layout->value_bytes, SEEK_SET);
    }
    bytes += (long long)read_value(file, layout, &values[m]);
  }
  return bytes;
}
