// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/audio/extent.h"

#include "io/audio/chunks.h"

// A program that cannot go back to the header writes a size near the largest, signed or unsigned.
static bool is_placeholder(MlsaField size) {
  if (size.bytes == sizeof(uint64_t)) return size.value >= (uint64_t)MLSA_FAR;
  return size.value >= 0xFFFF0000 || (size.value >= 0x7EFF0000 && size.value <= 0x80010000);
}

static bool has_mark(MlsaInput* input, int64_t at, MlsaContainer container) {
  // Samples can look like the head of a chunk, but seldom of one that ends in the file.
  const int64_t end = mlsa_chunks_skip(input, at, container);
  const bool fits = mlsa_input_reach(input, end) >= end - 1 || !mlsa_input_has_content(input, at);
  return (end > at && fits) || mlsa_container_skip_tags(input, at) > at ||
         mlsa_container_at(input, at) != MLSA_CONTAINER_NONE;
}

// Ends the samples after so many bytes, if a chunk, a tag, another file or nothing follows them.
static bool try_end(MlsaInput* input, MlsaAudioPart* part, int64_t bytes) {
  const int64_t end = part->samples_start + bytes;
  if (mlsa_input_reach(input, end) < end) return false;
  int64_t after = part->samples_start + mlsa_chunks_padded(bytes, part->container);
  if (!has_mark(input, after, part->container) ||
      mlsa_container_at(input, end) != MLSA_CONTAINER_NONE) {
    after = end;  // not every program pads
  }
  const bool more =
      bytes > 0 ? mlsa_input_has_content(input, end) : mlsa_input_reach(input, end + 1) > end;
  if (more && !has_mark(input, after, part->container)) return false;
  part->samples_end = end;
  part->next = part->end = mlsa_input_reach(input, mlsa_chunks_skip(input, after, part->container));
  return true;
}

// Believes both sizes if the samples lie inside the file's own size, and the file does end there.
// But if more is left over than there are samples, and that is no chunks, their size was never
// updated.
static bool try_outer_end(MlsaInput* input, MlsaAudioPart* part, int64_t bytes) {
  const int64_t end = part->samples_start + bytes;
  const int64_t outer = bytes > 0 ? mlsa_chunks_outer_end(input, part) : 0;
  if (outer <= end + 1 || mlsa_input_reach(input, outer) < outer ||
      (mlsa_input_has_content(input, outer) && !has_mark(input, outer, part->container))) {
    return false;
  }
  MlsaChunk chunk = {.start = part->samples_start, .end = end};
  while (mlsa_chunks_next(input, part->container, outer, &chunk)) continue;
  const int64_t left_over = outer - chunk.start < MLSA_SECTOR_BYTES ? 0 : outer - chunk.start;
  if (left_over > bytes) return false;
  part->left_over = left_over;
  part->samples_end = end;
  part->next = part->end = mlsa_input_reach(input, mlsa_chunks_skip(input, outer, part->container));
  return true;
}

void mlsa_extent_seek_end(MlsaInput* input, MlsaAudioPart* part, int64_t from, int64_t to) {
  int64_t end = mlsa_container_find(input, from, mlsa_input_reach(input, to), part->container);
  static const char* const METADATA[] = {
      "LIST??~~INFO", "LIST??~~adtl", "id3 ????ID3", "ID3 ????ID3", "cue ??~~??~~", "smpl??~~",
      "bext??~~",     "iXML??~~<",    "APETAGEX",    "ID3\3~~",     "ID3\4~~"};
  for (size_t i = 0; i < sizeof METADATA / sizeof *METADATA; ++i) {
    end = mlsa_input_find(input, from, end, METADATA[i]);
  }
  const int64_t last_tag = mlsa_input_reach(input, end + MLSA_ID3V1_BYTES) - MLSA_ID3V1_BYTES;
  if (last_tag == input->size - MLSA_ID3V1_BYTES && last_tag >= from &&
      mlsa_input_matches(input, last_tag, "TAG")) {
    end = last_tag;
  }
  if (end == to) return;
  part->samples_end = part->end = end;
  part->next = mlsa_chunks_skip(input, end, part->container);
}

void mlsa_extent_measure(MlsaInput* input, MlsaAudioPart* part) {
  const int64_t wrap = INT64_C(1) << 32U;
  const MlsaField size = mlsa_chunks_find_samples(input, part);
  if (size.bytes == 0 || part->samples_start <= size.at ||
      mlsa_input_reach(input, part->samples_start) < part->samples_start) {
    part->samples_start = 0;
    return;
  }
  int64_t promised = (int64_t)(size.value % MLSA_FAR) - part->size_bias;
  if (promised < 0 || (is_placeholder(size) && (input->kept || size.bytes > 4))) promised = 0;
  part->correction = size;
  part->hides_end = true;  // a WAV may hold MP3
  if (try_outer_end(input, part, promised) || try_end(input, part, promised)) return;
  if (is_placeholder(size)) promised = 0;
  // A size of 32 bits wraps round in a larger file.
  for (int64_t bytes = promised + wrap; promised > 0 && bytes < mlsa_input_reach(input, MLSA_FAR);
       bytes += wrap) {
    if (try_end(input, part, bytes)) return;
  }
  part->samples_end = MLSA_FAR;
  if (promised == 0 && input->size == MLSA_FAR) return;
  mlsa_extent_seek_end(input, part, part->samples_start, MLSA_FAR);
  part->cut = part->samples_end - part->samples_start < promised;
  part->overruns = promised > 0 && part->samples_end - part->samples_start > promised;
}
