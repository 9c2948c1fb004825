// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/frames/htk.h"

#include <sys/stat.h>

#include "system/files.h"

#include "io/bytes.h"
#include "io/peek.h"

enum { HEADER_BYTES = 12, CHECKSUM_BYTES = 2, TICKS_PER_SECOND = 10000000 };

// A kind is one of these, plus qualifiers.
static const char* const KINDS[] = {"WAVEFORM", "LPC",   "LPREFC",   "LPCEPSTRA",
                                    "LPDELCEP", "IREFC", "MFCC",     "FBANK",
                                    "MELSPEC",  "USER",  "DISCRETE", "PLP"};
enum { BASE_MASK = 077, USER = 9, COMPRESSED = 02000, CHECKSUM = 010000 };

static long long promised_bytes(const MlsaHtkHeader* header, long long row_bytes) {
  return HEADER_BYTES + header->layout.rows * row_bytes +
         (header->kind & CHECKSUM ? CHECKSUM_BYTES : 0);
}

// There is no signature. Frames with no header would have to start with two denormal numbers, or
// with three very round ones, to pass these tests.
static bool parse(const uint8_t* head, bool big_endian, long long bytes, int order,
                  MlsaHtkHeader* header) {
  const long long rows = (long long)mlsa_bytes_get(head, 4, big_endian);
  const uint64_t ticks = mlsa_bytes_get(head + 4, 4, big_endian);
  const long long row_bytes = (long long)mlsa_bytes_get(head + 8, 2, big_endian);
  *header = (MlsaHtkHeader){
      .layout = {HEADER_BYTES, sizeof(float),
                 .swapped = big_endian != (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__), .rows = rows,
                 .columns = row_bytes / (long long)sizeof(float)},
      .period_seconds = (double)ticks / TICKS_PER_SECOND,
      .kind = (unsigned)mlsa_bytes_get(head + 10, 2, big_endian),
  };
  const unsigned base = header->kind & BASE_MASK;
  if (base == 0 || base >= MLSA_COUNT(KINDS) || row_bytes == 0 || ticks > TICKS_PER_SECOND) {
    return false;
  }
  const bool usual = ticks % 1000 == 0 || header->layout.columns == order + 1;
  return bytes == promised_bytes(header, row_bytes) ||
         (usual && ticks > 0 && rows < 1U << 23U && row_bytes % 2 == 0 && row_bytes <= 4096);
}

bool mlsa_htk_take_header(FILE* file, long long bytes, int order, MlsaHtkHeader* header) {
  uint8_t head[HEADER_BYTES];
  return mlsa_peek(file, head, sizeof head) == sizeof head &&
         (parse(head, true, bytes, order, header) || parse(head, false, bytes, order, header)) &&
         fread(head, sizeof head, 1, file) == 1;
}

bool mlsa_htk_is_file(const char* path) {
  struct stat status;
  FILE* file = mlsa_file_kind(path) == MLSA_FILE_PLAIN ? mlsa_file_open_stream(path, false) : NULL;
  if (!file) return false;
  MlsaHtkHeader header;
  const bool found =
      fstat(fileno(file), &status) == 0 && mlsa_htk_take_header(file, status.st_size, 0, &header);
  fclose(file);
  return found;
}

bool mlsa_htk_check(const MlsaHtkHeader* header, long long bytes, const char* path,
                    MlsaError* error) {
  if ((header->kind & ~(unsigned)CHECKSUM) != USER) {
    const char* qualified = header->kind & COMPRESSED ? " and compressed" : " with qualifiers";
    return MLSA_FAIL(error, "%s: its HTK header says %s%s; only plain USER frames are mel-cepstra",
                     path, KINDS[header->kind & BASE_MASK],
                     header->kind & ~(unsigned)(BASE_MASK + CHECKSUM) ? qualified : "");
  }
  const long long promised = promised_bytes(header, header->layout.columns * (int)sizeof(float));
  return bytes == 0 || bytes == promised ||
         MLSA_FAIL(error, "%s has %lld bytes, where its HTK header promises %lld", path, bytes,
                   promised);
}
