// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/audio/mpeg.h"

#include "io/audio/mpeg_frame.h"

// Returns where frames or a tag begin, or the size.
static int64_t skip_junk(MlsaInput* input, int64_t at) {
  uint8_t block[4096];
  for (int64_t got; (got = mlsa_input_read(input, at, block, sizeof block)) > 0; at += got) {
    for (int i = 0; i < got; ++i) {
      if ((block[i] == 0xFF && mlsa_mpeg_begins(input, at + i)) ||
          (block[i] == 'I' && mlsa_container_skip_tags(input, at + i) > at + i)) {
        return at + i;
      }
    }
  }
  return at;
}

// Whether the input ends within the frame, or another file begins there.
static bool is_cut(MlsaInput* input, int64_t at, MlsaMpegFrame frame) {
  const int64_t end = at + frame.bytes;
  if (end >= input->size) return end > input->size;
  return mlsa_mpeg_frame_at(input, end).stream != frame.stream && skip_junk(input, at + 1) < end;
}

void mlsa_mpeg_measure(MlsaInput* input, int64_t tags_at, MlsaAudioPart* part) {
  enum { MAX_FRAME_BYTES = 2881 };  // a recorded stream starts inside one
  const bool tagged = mlsa_input_matches(input, tags_at, "ID3");
  mlsa_input_reach(input, MLSA_FAR);
  int64_t at = skip_junk(input, part->start);
  const MlsaMpegFrame first = mlsa_mpeg_frame_at(input, at);
  if (first.bytes == 0 || (!tagged && at - part->start > MAX_FRAME_BYTES)) return;
  part->container = MLSA_CONTAINER_MPEG;
  part->start = at == part->start && tagged ? tags_at : at;
  at += first.bytes;
  int64_t count = 0;
  for (; count < first.count || first.count == 0; ++count) {
    const MlsaMpegFrame frame = mlsa_mpeg_frame_at(input, at);
    if (frame.bytes == 0 || frame.is_summary || frame.stream != first.stream) break;
    part->cut = is_cut(input, at, frame);
    if (part->cut) break;
    at += frame.bytes;
  }
  part->next = skip_junk(input, at + part->cut);
  if (!part->cut && mlsa_container_at(input, at) != MLSA_CONTAINER_NONE) part->next = at;
  part->cut |= count < first.count;
  part->hides_end = part->cut || first.count == 0;
  part->end = at;
  if (!part->hides_end && mlsa_input_matches(input, at, "TAG")) part->end += MLSA_ID3V1_BYTES;
  if (first.count == 0) part->promised_frames = (count + !first.is_summary) * first.samples;
}
