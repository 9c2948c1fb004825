// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/audio/locate.h"

#include "io/audio/extent.h"
#include "io/audio/mpeg.h"

// Its 36-bit count of frames is hidden from the decoder, which would stop there.
static void measure_flac(MlsaInput* input, MlsaAudioPart* part) {
  enum { COUNT_AT = 21, COUNT_BYTES = 5 };
  uint8_t bytes[COUNT_BYTES] = {0};
  mlsa_input_read(input, part->start + COUNT_AT, bytes, sizeof bytes);
  const uint64_t stored = mlsa_bytes_get(bytes, COUNT_BYTES, true);
  const uint64_t frames = stored % (UINT64_C(1) << 36U);
  part->promised_frames = (int64_t)frames;
  part->correction = (MlsaField){part->start + COUNT_AT, COUNT_BYTES, true, stored - frames};
  part->next = part->end = mlsa_container_find(
      input, part->start + 1, mlsa_input_reach(input, MLSA_FAR), MLSA_CONTAINER_FLAC);
}

// Returns 0 unless a whole page lies between `at` and `to`.
static int64_t ogg_page_bytes(MlsaInput* input, int64_t at, int64_t to, uint8_t* flags) {
  enum { HEAD = 27 };
  uint8_t page[HEAD + UINT8_MAX] = {0};
  mlsa_input_read(input, at, page, sizeof page);
  int64_t bytes = HEAD + page[HEAD - 1];
  for (int i = 0; i < page[HEAD - 1]; ++i) bytes += page[HEAD + i];
  *flags = page[5];
  return at + bytes <= to ? bytes : 0;
}

// A link of a chain opens with the first page of each of its streams, and closes with a last page.
static void measure_ogg(MlsaInput* input, MlsaAudioPart* part) {
  enum { LAST_PAGE = 4 };
  const int64_t size = mlsa_input_reach(input, MLSA_FAR);
  uint8_t flags = 0;
  int64_t at = part->start;
  while (at < size && mlsa_container_at(input, at) == MLSA_CONTAINER_OGG) {
    const int64_t bytes = ogg_page_bytes(input, at, size, &flags);
    at = bytes > 0 ? at + bytes : size;
  }
  part->next = mlsa_container_find(input, at, size, MLSA_CONTAINER_OGG);
  part->end = at;
  while ((at = mlsa_input_find(input, part->end, part->next, "OggS~")) < part->next) {
    const int64_t bytes = ogg_page_bytes(input, at, part->next, &flags);
    part->cut = bytes == 0 || !(flags & LAST_PAGE);
    if (bytes == 0) break;
    part->end = at + bytes;
  }
}

MlsaAudioPart mlsa_part_at(MlsaInput* input, int64_t at) {
  const int64_t start = mlsa_container_skip_tags(input, at);
  MlsaAudioPart part = {mlsa_container_at(input, start), start, MLSA_FAR, .next = MLSA_FAR};
  switch (part.container) {
    case MLSA_CONTAINER_NONE:
    case MLSA_CONTAINER_MPEG:
      mlsa_mpeg_measure(input, at, &part);
      break;
    case MLSA_CONTAINER_FLAC:
      measure_flac(input, &part);
      break;
    case MLSA_CONTAINER_OGG:
      measure_ogg(input, &part);
      break;
    case MLSA_CONTAINER_OTHER:
      break;
    default:
      mlsa_extent_measure(input, &part);
  }
  return part;
}
