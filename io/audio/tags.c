// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/audio/tags.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "io/utf8.h"

static bool is_utf8(const char* text) {
  for (size_t bytes = 0; *text; text += bytes) {
    bytes = (unsigned char)*text < 0x80 ? 1 : mlsa_utf8_printable_bytes(text);
    if (bytes == 0) return false;
  }
  return true;
}

// Older Windows programs write a code page, where FLAC, Ogg and CAF allow only UTF-8.
static void write_from_latin1(SNDFILE* file, int kind, const char* text) {
  char* wide = calloc(2 * strlen(text) + 1, 1);
  if (!wide) return;
  char* next = wide;
  while (*text) next = mlsa_utf8_put(next, (unsigned char)*text++);
  sf_set_string(file, kind, wide);
  free(wide);
}

static int marker_bytes(uint32_t count) {
  return (int)(sizeof(SF_CUES) + count * sizeof(SF_CUE_POINT));
}

static const char* write_markers(const MlsaAudioTags* tags, SNDFILE* file, int container) {
  SF_CUES* markers = tags->markers;
  if (!markers && tags->loops.loop_count == 0) return NULL;
  if (!file || (container != SF_FORMAT_WAV && container != SF_FORMAT_WAVEX)) {
    return "the markers and loops";
  }
  if (tags->loops.loop_count > 0) {
    sf_command(file, SFC_SET_INSTRUMENT, (void*)&tags->loops, sizeof tags->loops);
  }
  if (markers) sf_command(file, SFC_SET_CUE, markers, marker_bytes(markers->cue_count));
  return markers && markers->cue_points->name[0] ? "the markers' names" : NULL;
}

void mlsa_tags_read(MlsaAudioTags* tags, SNDFILE* file) {
  const int16_t unmeasured = 0x7FFF;  // EBU Tech 3285
  mlsa_tags_destroy(tags);
  for (int kind = SF_STR_FIRST; kind <= SF_STR_LAST; ++kind) {
    const char* text = sf_get_string(file, kind);
    if (text && *text && kind != SF_STR_SOFTWARE) tags->texts[kind] = strdup(text);
  }
  uint32_t count = 0;
  sf_command(file, SFC_GET_CUE_COUNT, &count, sizeof count);
  if (count > 0 && (tags->markers = calloc(1, (size_t)marker_bytes(count)))) {
    sf_command(file, SFC_GET_CUE, tags->markers, marker_bytes(count));
  }
  sf_command(file, SFC_GET_INSTRUMENT, &tags->loops, sizeof tags->loops);
  tags->has_broadcast =
      sf_command(file, SFC_GET_BROADCAST_INFO, &tags->broadcast, sizeof tags->broadcast);
  tags->broadcast.coding_history[sizeof tags->broadcast.coding_history - 1] = '\0';
  tags->broadcast.coding_history_size = (uint32_t)strlen(tags->broadcast.coding_history);
  tags->broadcast.loudness_value = tags->broadcast.loudness_range = unmeasured;
  tags->broadcast.max_true_peak_level = tags->broadcast.max_momentary_loudness = unmeasured;
  tags->broadcast.max_shortterm_loudness = unmeasured;
}

const char* mlsa_tags_write(const MlsaAudioTags* tags, SNDFILE* file, int format) {
  const size_t max_chunk_bytes = 2000;  // libsndfile cannot read a longer one back
  const int container = format & SF_FORMAT_TYPEMASK;
  const bool comments = container == SF_FORMAT_FLAC || container == SF_FORMAT_OGG;
  for (int kind = SF_STR_FIRST; file && kind <= SF_STR_LAST; ++kind) {
    const char* text = tags->texts[kind];
    if (!text || (!comments && strlen(text) > max_chunk_bytes)) continue;
    if (!is_utf8(text) && (comments || container == SF_FORMAT_CAF)) {
      write_from_latin1(file, kind, text);
    } else {
      sf_set_string(file, kind, text);
    }
  }
  if (file && tags->has_broadcast) {
    sf_command(file, SFC_SET_BROADCAST_INFO, (void*)&tags->broadcast, sizeof tags->broadcast);
  }
  return write_markers(tags, file, container);
}

void mlsa_tags_destroy(MlsaAudioTags* tags) {
  for (int kind = SF_STR_FIRST; kind <= SF_STR_LAST; ++kind) free(tags->texts[kind]);
  free(tags->markers);
  *tags = (MlsaAudioTags){0};
}
