// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/audio/tags.h"

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "io/utf8.h"

static const struct {
  const char* name;
  bool is_in_aiff;
} TEXTS[SF_STR_LAST + 1] = {
    [SF_STR_TITLE] = {"title", true},      [SF_STR_COPYRIGHT] = {"copyright", true},
    [SF_STR_ARTIST] = {"artist", true},    [SF_STR_COMMENT] = {"comment", true},
    [SF_STR_DATE] = {"date", false},       [SF_STR_ALBUM] = {"album", false},
    [SF_STR_LICENSE] = {"licence", false}, [SF_STR_TRACKNUMBER] = {"track number", false},
    [SF_STR_GENRE] = {"genre", false},
};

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

static void write_markers(const MlsaAudioTags* tags, SNDFILE* file) {
  SF_CUES* markers = tags->markers;
  if (tags->loops.loop_count > 0) {
    sf_command(file, SFC_SET_INSTRUMENT, (void*)&tags->loops, sizeof tags->loops);
  }
  if (markers) sf_command(file, SFC_SET_CUE, markers, marker_bytes(markers->cue_count));
}

static void forget(MlsaAudioTags* tags) {
  for (int kind = SF_STR_FIRST; kind <= SF_STR_LAST; ++kind) free(tags->texts[kind]);
  free(tags->markers);
  *tags = (MlsaAudioTags){.chunks = tags->chunks};
}

void mlsa_tags_read(MlsaAudioTags* tags, SNDFILE* file) {
  const int16_t unmeasured = 0x7FFF;  // EBU Tech 3285
  forget(tags);
  for (int kind = SF_STR_FIRST; kind <= SF_STR_LAST; ++kind) {
    const char* text = sf_get_string(file, kind);
    if (text && *text && TEXTS[kind].name) tags->texts[kind] = strdup(text);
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

// libsndfile accepts some texts that it then does not write.
static bool write_text(SNDFILE* file, int container, int kind, const char* text) {
  const size_t max_chunk_bytes = 2000;  // libsndfile cannot read a longer one back
  const bool comments = container == SF_FORMAT_FLAC || container == SF_FORMAT_OGG;
  const bool is_wav = container == SF_FORMAT_WAV || container == SF_FORMAT_RF64;
  if ((!comments && strlen(text) > max_chunk_bytes) || (is_wav && kind == SF_STR_LICENSE) ||
      (container == SF_FORMAT_AIFF && !TEXTS[kind].is_in_aiff)) {
    return false;
  }
  if (is_utf8(text) || !(comments || container == SF_FORMAT_CAF)) {
    return sf_set_string(file, kind, text) == SF_ERR_NO_ERROR;
  }
  write_from_latin1(file, kind, text);
  return true;
}

static void write_texts(const MlsaAudioTags* tags, SNDFILE* file, int container, MlsaError* lost) {
  for (int kind = SF_STR_FIRST; kind <= SF_STR_LAST; ++kind) {
    const char* text = tags->texts[kind];
    if (text && !write_text(file, container, kind, text)) {
      mlsa_list_append(lost->text, sizeof lost->text, TEXTS[kind].name);
    }
  }
}

unsigned mlsa_tags_write(const MlsaAudioTags* tags, SNDFILE* file, int format, bool copies_chunks,
                         MlsaError* lost) {
  const int container = format & SF_FORMAT_TYPEMASK;
  const bool stamped =
      tags->has_broadcast &&
      sf_command(file, SFC_SET_BROADCAST_INFO, (void*)&tags->broadcast, sizeof tags->broadcast);
  unsigned carried = stamped ? MLSA_CARRIES_TIME_STAMP : 0;
  if (copies_chunks) return carried;
  write_texts(tags, file, container, lost);
  carried |= MLSA_CARRIES_TEXT;
  if (container == SF_FORMAT_WAV) write_markers(tags, file);
  return container == SF_FORMAT_WAV ? carried | MLSA_CARRIES_MARKERS : carried;
}

void mlsa_tags_destroy(MlsaAudioTags* tags) {
  forget(tags);
  mlsa_other_chunks_destroy(&tags->chunks);
}
