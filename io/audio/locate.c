// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/audio/locate.h"

#include <ogg/ogg.h>
#include <stdlib.h>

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

// Moves `*at` past the next page whose checksum is right. Returns its size, or 0 at the end.
static long next_ogg_page(MlsaInput* input, ogg_sync_state* sync, int64_t* at, ogg_page* page) {
  enum { BLOCK = 16384 };
  for (;;) {
    const long bytes = ogg_sync_pageseek(sync, page);
    *at += labs(bytes);
    if (bytes > 0) return bytes;
    if (bytes < 0) continue;
    const int64_t unread = *at + sync->fill - sync->returned;
    char* room = ogg_sync_buffer(sync, BLOCK);
    const int64_t got = room ? mlsa_input_read(input, unread, room, BLOCK) : 0;
    if (got == 0) return 0;
    ogg_sync_wrote(sync, (long)got);
  }
}

// A link of a chain opens with the first page of each of its streams, and closes with a last page.
static void measure_ogg(MlsaInput* input, MlsaAudioPart* part) {
  ogg_sync_state sync;
  ogg_sync_init(&sync);
  ogg_page page;
  bool has_body = false;
  bool has_gap = false;
  int64_t at = part->end = part->start;
  part->next = mlsa_input_reach(input, MLSA_FAR);
  for (long bytes; (bytes = next_ogg_page(input, &sync, &at, &page)) > 0; part->end = at) {
    if (has_body && ogg_page_bos(&page)) {
      part->next = at - bytes;
      break;
    }
    has_body |= !ogg_page_bos(&page);
    has_gap |= at - bytes != part->end;
    part->cut = has_gap || !ogg_page_eos(&page);
  }
  ogg_sync_clear(&sync);
  if (has_body && mlsa_container_at(input, part->end) != MLSA_CONTAINER_NONE) {
    part->next = part->end;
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

MlsaAudioPart mlsa_part_within(MlsaInput* input, const MlsaAudioPart* part) {
  const int64_t start = part->samples_start;
  if (start == 0 || mlsa_container_at(input, start) != MLSA_CONTAINER_OGG) return *part;
  MlsaAudioPart inner = mlsa_part_at(input, start);
  inner.next = part->next;
  return inner;
}
