// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/frames/binary.h"

#include <string.h>

#include "dsp/cepstrum/cepstrum.h"

static double decode(const unsigned char* bytes, const MlsaBinaryLayout* layout) {
  const int size = layout->value_bytes;
  unsigned char turned[sizeof(double)];
  for (int i = 0; layout->swapped && i < size; ++i) turned[i] = bytes[size - 1 - i];
  const unsigned char* ordered = layout->swapped ? turned : bytes;
  float single = 0;
  double wide = 0;
  if (size == sizeof single) return *(float*)memcpy(&single, ordered, sizeof single);
  return *(double*)memcpy(&wide, ordered, sizeof wide);
}

int mlsa_binary_read_row(FILE* file, const MlsaBinaryLayout* layout, long long row, int count,
                         double* values) {
  const size_t size = (size_t)layout->value_bytes;
  unsigned char bytes[MLSA_MAX_COEFFICIENTS * sizeof(double)];
  size_t got = layout->by_column ? 0 : fread(bytes, 1, size * (size_t)count, file);
  for (int m = 0; layout->by_column && row < layout->rows && m < count; ++m) {
    fseeko(file, layout->start + (m * layout->rows + row) * layout->value_bytes, SEEK_SET);
    got += fread(bytes + got, 1, size, file);
  }
  for (size_t at = 0; at + size <= got; at += size) *values++ = decode(bytes + at, layout);
  return (int)got;
}
