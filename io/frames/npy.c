// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/frames/npy.h"

#include <stdlib.h>
#include <string.h>

static const char MAGIC[] = "\x93NUMPY";
enum { MAGIC_BYTES = sizeof MAGIC - 1, MAX_HEADER_BYTES = 4096, WRITTEN_HEADER_BYTES = 128 };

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

static bool read_text(FILE* file, char* header) {
  unsigned char lead[MAGIC_BYTES + 2];
  if (fread(lead, sizeof lead, 1, file) != 1 || memcmp(lead, MAGIC, MAGIC_BYTES) != 0) return false;
  unsigned char digits[4] = {0};
  if (fread(digits, lead[MAGIC_BYTES] == 1 ? 2 : 4, 1, file) != 1 || digits[2] || digits[3]) {
    return false;
  }
  const size_t size = digits[0] + 256U * digits[1];
  return size <= MAX_HEADER_BYTES && fread(header, size, 1, file) == 1;
}

bool mlsa_npy_read_header(FILE* file, const char* path, MlsaBinaryLayout* layout,
                          MlsaError* error) {
  char header[MAX_HEADER_BYTES + 1] = "";
  if (!read_text(file, header)) {
    return MLSA_FAIL(error, "%s does not start as a NumPy file does", path);
  }
  const char* type = value_of(header, "descr");
  const bool ordered = type[0] == '<' || type[0] == '>' || type[0] == '=';
  if (!ordered || type[1] != 'f' || (type[2] != '4' && type[2] != '8')) {
    return MLSA_FAIL(error, "%s holds values of type '%.*s', not float32 or float64", path,
                     (int)strcspn(type, "'\"\n"), type);
  }
  *layout = (MlsaBinaryLayout){
      .start = ftell(file),
      .value_bytes = type[2] - '0',
      .swapped = type[0] != '=' && type[0] != OWN_BYTE_ORDER,
      .by_column = value_of(header, "fortran_order")[0] == 'T',
  };
  return read_shape(value_of(header, "shape"), layout) ||
         MLSA_FAIL(error, "%s: the array's shape must be (frames, order + 1)", path);
}

void mlsa_npy_write_header(FILE* file, int value_bytes, long long rows, int columns) {
  enum { TEXT_BYTES = WRITTEN_HEADER_BYTES - MAGIC_BYTES - 4 };
  char text[TEXT_BYTES];
  snprintf(text, sizeof text, "{'descr': '%cf%d', 'fortran_order': False, 'shape': (%lld, %d), }",
           OWN_BYTE_ORDER, value_bytes, rows, columns);
  fprintf(file, "%s%c%c%c%c%-*s\n", MAGIC, 1, 0, TEXT_BYTES, 0, TEXT_BYTES - 1, text);
}
