// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/audio/container.h"

#include "dsp/core/units.h"
#include "io/audio/mpeg_frame.h"

static const char* const SIGNATURES[] = {
    [MLSA_CONTAINER_WAV] = "RIFF????WAVE",
    [MLSA_CONTAINER_RIFX] = "RIFX????WAVE",
    [MLSA_CONTAINER_RF64] = "RF64????WAVE",
    [MLSA_CONTAINER_W64] = "riff\x2E\x91\xCF\x11\xA5\xD6\x28\xDB",
    [MLSA_CONTAINER_AIFF] = "FORM????AIF",
    [MLSA_CONTAINER_CAF] = "caff~\1??desc",
    [MLSA_CONTAINER_AU] = ".snd~~??????~~~",
    [MLSA_CONTAINER_AU_LITTLE] = "dns.??~~?????~~~",
    [MLSA_CONTAINER_FLAC] = "fLaC?~~\x22",
    [MLSA_CONTAINER_OGG] = "OggS~\2",
};

// Rarer formats that libsndfile reads.
static const char* const OTHERS[] = {
    "NIST_1A",  "Creative Voice", "FORM????8SVX", "FORM????16SV", "MATLAB 5",          "PVF1\n",
    " paf~~~~", "fap ~~~~",       "2BIT",         "ALawSound",    "\x64\xA3?~?????~~",
};

// Common ones that it does not, with their names.
static const char* const FOREIGN[][2] = {
    {"????ftyp", "MP4 or M4A"},
    {"\x1A\x45\xDF\xA3", "WebM or Matroska"},
    {"BW64????WAVE", "BW64"},
    {"RIFF????AVI ", "AVI"},
    {"FLV\1?~~~\t", "Flash video"},
    {"G@\x11?~B\xF0", "an MPEG transport stream"},
    {"G@~?~~\xB0", "an MPEG transport stream"},
    {"wvpk", "WavPack"},
    {"#!AMR", "AMR"},
    {"0&\xB2\x75\x8E\x66", "WMA"},
    {"~~\1\xBA????????~~\1\xBB", "MPEG video"},
    {"~~\1\xBA??????????~~\1\xBB", "MPEG video"},
};

// One frame's two bytes of sync are too few to tell it from raw samples.
static bool begins_aac(MlsaInput* input, int64_t at) {
  enum { FRAMES = 3, HEAD = 7, LENGTH_AT = 3 };
  for (int i = 0; i < FRAMES; ++i) {
    uint8_t head[HEAD] = {0};
    mlsa_input_read(input, at, head, sizeof head);
    const int64_t length = (int64_t)(mlsa_bytes_get(head + LENGTH_AT, 3, true) >> 5U & 0x1FFFU);
    if ((mlsa_bytes_get(head, 2, true) & 0xFFF6U) != 0xFFF0 || length <= HEAD) return false;
    at += length;
  }
  return true;
}

const char* mlsa_container_foreign_name(MlsaInput* input, int64_t at) {
  for (size_t i = 0; i < MLSA_COUNT(FOREIGN); ++i) {
    if (mlsa_input_matches(input, at, FOREIGN[i][0])) return FOREIGN[i][1];
  }
  return begins_aac(input, at) ? "AAC" : NULL;
}

MlsaContainer mlsa_container_at(MlsaInput* input, int64_t at) {
  for (size_t kind = MLSA_CONTAINER_WAV; kind < MLSA_COUNT(SIGNATURES); ++kind) {
    if (mlsa_input_matches(input, at, SIGNATURES[kind])) return (MlsaContainer)kind;
  }
  for (size_t i = 0; i < MLSA_COUNT(OTHERS); ++i) {
    if (mlsa_input_matches(input, at, OTHERS[i])) return MLSA_CONTAINER_OTHER;
  }
  if (mlsa_container_foreign_name(input, at)) return MLSA_CONTAINER_OTHER;
  return mlsa_mpeg_begins(input, at) ? MLSA_CONTAINER_MPEG : MLSA_CONTAINER_NONE;
}

int64_t mlsa_container_find(MlsaInput* input, int64_t from, int64_t to, MlsaContainer kind) {
  return mlsa_input_find(input, from, to, SIGNATURES[kind]);
}

static int64_t tag_bytes(MlsaInput* input, int64_t at) {
  enum { ID3V2_HEAD = 10, ID3V2_HAS_FOOT = 0x10, APE_HEAD = 32, APE_IS_HEAD = 0x20 };
  uint8_t head[APE_HEAD] = {0};
  mlsa_input_read(input, at, head, sizeof head);
  if (mlsa_input_matches(input, at, "TAG")) return MLSA_ID3V1_BYTES;
  if (mlsa_input_matches(input, at, "APETAGEX")) {
    return APE_HEAD + (head[23] & APE_IS_HEAD ? (int64_t)mlsa_bytes_get(head + 12, 4, false) : 0);
  }
  if (!mlsa_input_matches(input, at, "ID3?~") || head[3] < 2 || head[3] > 4) return 0;
  int64_t size = 0;
  for (int i = 6; i < ID3V2_HEAD; ++i) size = size * 128 + head[i] % 128;
  return size + (head[5] & ID3V2_HAS_FOOT ? 2 * ID3V2_HEAD : ID3V2_HEAD);
}

int64_t mlsa_container_skip_tags(MlsaInput* input, int64_t at) {
  for (int64_t bytes; (bytes = tag_bytes(input, at)) > 0;) at += bytes;
  return at;
}
