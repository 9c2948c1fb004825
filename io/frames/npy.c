// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/frames/npy.h"

#include <stdlib.h>
#include <string.h>

#include "io/bytes.h"

enum { MAGIC_BYTES = sizeof MLSA_NPY_MAGIC - 1, WRITTEN_HEADER_BYTES = 128 };

static const char OWN_BYTE_ORDER = __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? '<' : '>';

// The header is a Python dictionary. Returns what follows a key and its colon, or "".
static const char* value_of(const char* header, const char* key) {
  const char* at = strstr(header, key);
  return at ? at + strlen(key) + strspn(at + strlen(key), "'\": ") : "";
}

// Dimensions of 1 before the last two, such as a batch of one, are ignored.
static bool read_shape(const char* text, MlsaBinaryLayout* layout) {
  const long long limit = 1LL << 31U;
  if (*text++ != '(') return false;
  int count = 0;
  long long sizes[2] = {0};
  for (text += strspn(text, " "); *text != ')'; text += strspn(text, "L, ")) {
    char* end = NULL;
    const long long size = strtoll(text, &end, 10);
    if (end == text || size < 0 || size > limit || (count == 2 && sizes[0] != 1)) return false;
    if (count == 2) sizes[0] = sizes[--count];
    sizes[count++] = size;
    text = end;
  }
  layout->rows = count == 2 && sizes[1] == 0 ? 0 : sizes[0];
  layout->columns = sizes[1];
  return count > 0;
}

// Version 1 gives the length of its text in two bytes, and later ones in four.
static size_t text_start(const unsigned char* lead) {
  return MAGIC_BYTES + 2 + (lead[MAGIC_BYTES] == 1 ? 2 : 4);
}

size_t mlsa_npy_header_bytes(const unsigned char* lead) {
  const size_t start = text_start(lead);
  const uint64_t size =
      start + mlsa_bytes_get(lead + MAGIC_BYTES + 2, (int)start - MAGIC_BYTES - 2, false);
  const bool fits = size >= MLSA_NPY_LEAD_BYTES && size <= MLSA_NPY_MAX_HEADER_BYTES;
  return fits && memcmp(lead, MLSA_NPY_MAGIC, MAGIC_BYTES) == 0 ? (size_t)size : 0;
}

bool mlsa_npy_parse(const unsigned char* header, size_t size, const char* path,
                    MlsaBinaryLayout* layout, MlsaError* error) {
  if (size == 0 || size != mlsa_npy_header_bytes(header)) {
    return MLSA_FAIL(error, "%s does not start as a NumPy file does", path);
  }
  const char* text = (const char*)header + text_start(header);
  const char* type = value_of(text, "descr");
  const bool ordered = type[0] == '<' || type[0] == '>' || type[0] == '=';
  const char* code = ordered ? type + 1 : "";
  if (strncmp(code, "f4", 2) != 0 && strncmp(code, "f8", 2) != 0 && strncmp(code, "i2", 2) != 0) {
    return MLSA_FAIL(
        error, "%s holds values of type '%.*s', not float32 or float64, or int16 for a signal",
        path, (int)strcspn(type, "'\"\n"), type);
  }
  *layout = (MlsaBinaryLayout){
      .start = (long)size,
      .value_bytes = type[2] - '0',
      .swapped = type[0] != '=' && type[0] != OWN_BYTE_ORDER,
      .by_column = value_of(text, "fortran_order")[0] == 'T',
  };
  return read_shape(value_of(text, "shape"), layout) ||
         MLSA_FAIL(error, "%s: the array's shape must be (frames, order + 1), or (samples,)", path);
}

void mlsa_npy_write_header(FILE* file, int value_bytes, long long rows, int columns) {
  enum { TEXT_BYTES = WRITTEN_HEADER_BYTES - MAGIC_BYTES - 4 };
  char text[TEXT_BYTES];
  char width[16] = "";
  if (columns > 0) snprintf(width, sizeof width, " %d", columns);
  snprintf(text, sizeof text, "{'descr': '%c%c%d', 'fortran_order': False, 'shape': (%lld,%s), }",
           OWN_BYTE_ORDER, value_bytes == 2 ? 'i' : 'f', value_bytes, rows, width);
  fprintf(file, "%s%c%c%c%c%-*s\n", MLSA_NPY_MAGIC, 1, 0, TEXT_BYTES, 0, TEXT_BYTES - 1, text);
}
