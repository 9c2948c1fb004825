// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/audio/chunks.h"

#include "dsp/core/units.h"

typedef struct {
  const char* samples_id;  ///< NULL if there are no chunks.
  int first_at;
  int id_bytes;
  int size_bytes;
  bool big_endian;
  int alignment;
  int counted_head;  ///< Bytes before its body that a chunk's size includes.
  int lead;          ///< Bytes in the body before the samples.
} Layout;

static const Layout LAYOUTS[] = {
    [MLSA_CONTAINER_WAV] = {"data", 12, 4, 4, false, 2, 0, 0},
    [MLSA_CONTAINER_RIFX] = {"data", 12, 4, 4, true, 2, 0, 0},
    [MLSA_CONTAINER_RF64] = {"data", 12, 4, 4, false, 2, 0, 0},
    [MLSA_CONTAINER_W64] = {"data", 40, 16, 8, false, 8, 24, 0},
    [MLSA_CONTAINER_AIFF] = {"SSND", 12, 4, 4, true, 2, 0, 8},
    [MLSA_CONTAINER_CAF] = {"data", 8, 4, 8, true, 1, 0, 4},
    [MLSA_CONTAINER_AU] = {.big_endian = true, .alignment = 1},
    [MLSA_CONTAINER_AU_LITTLE] = {.alignment = 1},
};

static MlsaField field_at(MlsaInput* input, int64_t at, int bytes, const Layout* layout) {
  uint8_t stored[sizeof(uint64_t)] = {0};
  mlsa_input_read(input, at, stored, bytes);
  return (MlsaField){at, bytes, layout->big_endian,
                     mlsa_bytes_get(stored, bytes, layout->big_endian)};
}

static int64_t padded(int64_t bytes, const Layout* layout) {
  return (bytes + layout->alignment - 1) / layout->alignment * layout->alignment;
}

int64_t mlsa_chunks_padded(int64_t bytes, MlsaContainer container) {
  return padded(bytes, &LAYOUTS[container]);
}

// Of a chunk other than the samples', with its head; or 0 if there is none at `at`. An id in W64
// may be any bytes.
static int64_t unpadded_bytes(MlsaInput* input, int64_t at, const Layout* layout) {
  const uint64_t limit = 1U << 26U;  // room for a picture, and seldom met by chance in audio
  uint8_t id[4] = {0};
  mlsa_input_read(input, at, id, sizeof id);
  for (size_t i = 0; layout->id_bytes == sizeof id && i < sizeof id; ++i) {
    if (id[i] < ' ' || id[i] > 'z') return 0;
  }
  const uint64_t size = field_at(input, at + layout->id_bytes, layout->size_bytes, layout).value;
  if (!layout->samples_id || size > limit || size < (uint64_t)layout->counted_head) return 0;
  return layout->id_bytes + layout->size_bytes - layout->counted_head + (int64_t)size;
}

static int64_t chunk_bytes(MlsaInput* input, int64_t at, const Layout* layout) {
  return padded(unpadded_bytes(input, at, layout), layout);
}

// In W64, libsndfile takes every WAVE_FORMAT_EXTENSIBLE for integers. FFmpeg writes floats so.
static MlsaField plain_format_tag(MlsaInput* input, int64_t body, const Layout* layout) {
  enum { EXTENSIBLE = 0xFFFE, IEEE_FLOAT = 3, SUBFORMAT_AT = 24 };
  const bool floats = field_at(input, body, 2, layout).value == EXTENSIBLE &&
                      field_at(input, body + SUBFORMAT_AT, 2, layout).value == IEEE_FLOAT;
  return (MlsaField){body, floats ? 2 : 0, false, IEEE_FLOAT};
}

MlsaField mlsa_chunks_find_samples(MlsaInput* input, MlsaAudioPart* part) {
  const Layout* layout = &LAYOUTS[part->container];
  if (!layout->samples_id) {
    part->samples_start = part->start + (int64_t)field_at(input, part->start + 4, 4, layout).value;
    return field_at(input, part->start + 8, 4, layout);
  }
  MlsaField wide = {0};
  int64_t at = part->start + layout->first_at;
  for (int64_t bytes; !mlsa_input_matches(input, at, layout->samples_id); at += bytes) {
    if (mlsa_input_matches(input, at, "ds64")) wide = field_at(input, at + 16, 8, layout);
    if (part->container == MLSA_CONTAINER_W64 && mlsa_input_matches(input, at, "fmt ")) {
      part->coding = plain_format_tag(input, at + layout->counted_head, layout);
    }
    if ((bytes = chunk_bytes(input, at, layout)) == 0) return (MlsaField){0};
  }
  const int64_t body = at + layout->id_bytes + layout->size_bytes;
  int64_t lead = layout->lead;
  if (part->container == MLSA_CONTAINER_AIFF) {
    lead += (int64_t)field_at(input, body, 4, layout).value;
  }
  part->samples_start = body + lead;
  part->size_bias = layout->counted_head + lead;
  return part->container == MLSA_CONTAINER_RF64 && wide.bytes
             ? wide
             : field_at(input, at + layout->id_bytes, layout->size_bytes, layout);
}

int64_t mlsa_chunks_skip(MlsaInput* input, int64_t at, MlsaContainer container) {
  while (mlsa_container_at(input, at) == MLSA_CONTAINER_NONE) {
    const int64_t bytes = chunk_bytes(input, at, &LAYOUTS[container]);
    if (bytes == 0) break;
    at += bytes;
  }
  return at;
}

MlsaField mlsa_chunks_outer_size(MlsaContainer container, int64_t start, int64_t end) {
  enum { HEAD = 8, IN_DS64 = 20 };
  const Layout* layout = &LAYOUTS[container];
  if (!layout->samples_id || container == MLSA_CONTAINER_CAF) return (MlsaField){0};
  const bool in_ds64 = container == MLSA_CONTAINER_RF64;
  return (MlsaField){start + (in_ds64 ? IN_DS64 : layout->id_bytes),
                     in_ds64 ? (int)sizeof(uint64_t) : layout->size_bytes, layout->big_endian,
                     (uint64_t)(end - start - (layout->counted_head ? 0 : HEAD))};
}

int64_t mlsa_chunks_outer_end(MlsaInput* input, const MlsaAudioPart* part) {
  const MlsaField empty = mlsa_chunks_outer_size(part->container, part->start, 0);
  if (empty.bytes == 0) return 0;
  const uint64_t size = field_at(input, empty.at, empty.bytes, &LAYOUTS[part->container]).value;
  return (int64_t)(size % MLSA_FAR - empty.value);
}

MlsaChunk mlsa_chunks_begin(MlsaContainer container, int64_t start) {
  return (MlsaChunk){.end = start + LAYOUTS[container].first_at};
}

// Not every program pads a chunk, and not every one pads with zero.
bool mlsa_chunks_next(MlsaInput* input, MlsaContainer container, int64_t end, MlsaChunk* chunk) {
  const Layout* layout = &LAYOUTS[container];
  const int64_t after_zeros = mlsa_input_skip_zeros(input, chunk->end, end);
  const int64_t places[] = {after_zeros, chunk->start + padded(chunk->end - chunk->start, layout)};
  *chunk = (MlsaChunk){.start = after_zeros};
  for (size_t i = 0; i < MLSA_COUNT(places); ++i) {
    const int64_t bytes = places[i] < end ? unpadded_bytes(input, places[i], layout) : 0;
    if (bytes == 0 || places[i] + bytes > end) continue;
    *chunk = (MlsaChunk){"", places[i], places[i] + bytes};
    return mlsa_input_read(input, chunk->start, chunk->id, sizeof chunk->id - 1) > 0;
  }
  return false;
}
