// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/audio/other_chunks.h"

#include <stdio.h>
#include <stdlib.h>

#include "dsp/core/units.h"
#include "io/audio/chunks.h"
#include "io/utf8.h"

// They hold the coding, the length, the channels, the peaks, a checksum, or only padding.
static const char OF_SAMPLES[] =
    "fmt ,fact,ds64,COMM,FVER,desc,pakt,kuki,chan,CHAN,chna,PEAK,peak,levl,ovwf,ovvw,MD5 ,"
    "JUNK,junk,PAD ,FLLR,free";

typedef struct {
  const char* ids;
  const char* meaning;
  unsigned carried_as;
} Kind;

// A LIST goes by the id of its contents.
static const Kind KINDS[] = {
    {"INFO,info,NAME,AUTH,ANNO,(c) ", "text tags", MLSA_CARRIES_TEXT},
    {"cue ,smpl,MARK,INST", "markers and loops", MLSA_CARRIES_MARKERS},
    {"bext", "time stamp", MLSA_CARRIES_TIME_STAMP},
    {"adtl", "markers' names", 0},
    {"acid,basc", "tempo", 0},
    {"iXML", "scene and take", 0},
    {"id3 ,ID3 ", "tags", 0},
};

// libsndfile and FFmpeg pass on only the common text tags of a file without chunks. These are the
// signs of others, in Vorbis comments, ID3 and MP4.
static const struct {
  const char* meaning;
  const char* signs[5];
} OTHER_TAGS[] = {
    {"tempo", {"BPM=", "bpm=", "TBPM~~", "TXXX~~~?~~?BPM", "tmpo~~"}},
    {"picture", {"image/jpeg", "image/png", "METADATA_BLOCK_PICTURE", "covr~"}},
    {"lyrics", {"LYRICS=", "lyrics=", "USLT~~", "\xA9lyr~~"}},
    {"chapters", {"CHAPTER0", "CUESHEET=", "CHAP~~", "chpl\1~~~"}},
};

// Tags stand at one end of the file or the other.
static unsigned find_other_tags(MlsaInput* input) {
  enum { REACH = 65536 };
  const int64_t size = mlsa_input_reach(input, MLSA_FAR);
  const int64_t head_end = mlsa_min_int64(size, REACH);
  const int64_t tail = size - mlsa_min_int64(size - head_end, REACH);
  unsigned found = 0;
  for (unsigned i = 0; i < MLSA_COUNT(OTHER_TAGS); ++i) {
    for (size_t j = 0; j < MLSA_COUNT(OTHER_TAGS[i].signs) && OTHER_TAGS[i].signs[j]; ++j) {
      const char* sign = OTHER_TAGS[i].signs[j];
      if (mlsa_input_find(input, 0, head_end, sign) < head_end ||
          mlsa_input_find(input, tail, size, sign) < size) {
        found |= 1U << i;
      }
    }
  }
  return found;
}

static bool is_among(const char* id, const char* ids) {
  const char* at = strchr(id, ',') ? NULL : strstr(ids, id);
  return at && strlen(id) == 4;
}

static Kind kind_of(const char* id) {
  for (size_t i = 0; i < MLSA_COUNT(KINDS); ++i) {
    if (is_among(id, KINDS[i].ids)) return KINDS[i];
  }
  return (Kind){0};
}

static bool keep(MlsaOtherChunks* self, MlsaInput* input, const MlsaChunk* chunk) {
  const int64_t bytes = chunk->end - chunk->start;
  const size_t size = self->size + (size_t)mlsa_chunks_padded(bytes, self->container);
  uint8_t* larger = size <= MLSA_MAX_OTHER_CHUNK_BYTES ? realloc(self->bytes, size) : NULL;
  if (!larger) return false;
  self->bytes = larger;
  memset(larger + self->size, 0, size - self->size);
  if (mlsa_input_read(input, chunk->start, larger + self->size, bytes) < bytes) return false;
  self->size = size;
  return true;
}

static void note(MlsaOtherChunks* self, const char* id, bool is_kept) {
  int place = 0;
  while (place < self->count && strcmp(self->found[place].id, id) != 0) ++place;
  if (place == MLSA_COUNT(self->found)) return;
  self->found[place].is_kept = is_kept && (place == self->count || self->found[place].is_kept);
  memcpy(self->found[place].id, id, sizeof self->found[place].id);
  self->count += place == self->count;
}

// libsndfile writes the time stamp's chunk anew, without the loudness of the old samples.
void mlsa_other_chunks_read(MlsaOtherChunks* chunks, MlsaInput* input, const MlsaAudioPart* part,
                            bool after_samples) {
  if (part->samples_start == 0 && !after_samples) chunks->other_tags = find_other_tags(input);
  if (part->samples_start == 0 || (after_samples && part->samples_end == MLSA_FAR)) return;
  chunks->container = part->container;
  const int64_t end = after_samples ? part->next : part->samples_start;
  MlsaChunk chunk = after_samples
                        ? (MlsaChunk){.start = part->samples_start, .end = part->samples_end}
                        : mlsa_chunks_begin(part->container, part->start);
  while (mlsa_chunks_next(input, part->container, end, &chunk)) {
    if (is_among(chunk.id, "data,SSND")) return;
    if (is_among(chunk.id, OF_SAMPLES)) continue;
    if (is_among(chunk.id, "LIST")) mlsa_input_read(input, chunk.start + 8, chunk.id, 4);
    note(chunks, chunk.id, !is_among(chunk.id, "bext") && keep(chunks, input, &chunk));
  }
}

static MlsaContainer layout_of(MlsaContainer container) {
  return container == MLSA_CONTAINER_RF64 ? MLSA_CONTAINER_WAV : container;
}

bool mlsa_other_chunks_fit(const MlsaOtherChunks* chunks, MlsaContainer container) {
  return container != MLSA_CONTAINER_NONE && layout_of(container) == layout_of(chunks->container);
}

void mlsa_other_chunks_list_lost(const MlsaOtherChunks* chunks, bool copied, unsigned carried,
                                 MlsaError* list) {
  for (unsigned i = 0; i < MLSA_COUNT(OTHER_TAGS); ++i) {
    if (chunks->other_tags >> i & 1U) {
      mlsa_list_append(list->text, sizeof list->text, OTHER_TAGS[i].meaning);
    }
  }
  for (int i = 0; i < chunks->count; ++i) {
    const Kind kind = kind_of(chunks->found[i].id);
    if ((copied && chunks->found[i].is_kept) || kind.carried_as & carried) continue;
    char id[sizeof chunks->found[i].id];
    char item[64];
    mlsa_utf8_copy_printable(chunks->found[i].id, id, sizeof id);
    snprintf(item, sizeof item, "%s '%s'", kind.meaning ? kind.meaning : "the chunk", id);
    mlsa_list_append(list->text, sizeof list->text, item);
  }
}

void mlsa_other_chunks_destroy(MlsaOtherChunks* chunks) {
  free(chunks->bytes);
  *chunks = (MlsaOtherChunks){0};
}
