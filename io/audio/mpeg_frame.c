// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/audio/mpeg_frame.h"

#include <string.h>

// By MPEG-1 layers I to III, then MPEG-2 layer I, and layers II and III.
static const short KILOBITS[5][16] = {
    {0, 32, 64, 96, 128, 160, 192, 224, 256, 288, 320, 352, 384, 416, 448},
    {0, 32, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320, 384},
    {0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320},
    {0, 32, 48, 56, 64, 80, 96, 112, 128, 144, 160, 176, 192, 224, 256},
    {0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160},
};

static int frame_samples(const uint8_t* head) {
  const int layer = 4 - head[1] / 2 % 4;
  if (layer == 1) return 384;
  return layer == 3 && head[1] / 8 % 2 == 0 ? 576 : 1152;
}

static int frame_bytes(const uint8_t* head) {
  static const int RATES_HZ[4] = {44100, 48000, 32000};
  static const int RATE_DIVISORS[4] = {4, 0, 2, 1};
  const int divisor = RATE_DIVISORS[head[1] / 8 % 4];
  const int layer = 4 - head[1] / 2 % 4;
  const int rate_hz = divisor ? RATES_HZ[head[2] / 4 % 4] / divisor : 0;
  if (head[0] != 0xFF || head[1] < 0xE0 || layer == 4 || rate_hz == 0) return 0;
  const int bits = 1000 * KILOBITS[divisor == 1 ? layer - 1 : 3 + (layer > 1)][head[2] / 16];
  const int padding = head[2] / 2 % 2;
  if (bits == 0) return 0;
  if (layer == 1) return 4 * (12 * bits / rate_hz + padding);
  return frame_samples(head) / 8 * bits / rate_hz + padding;
}

MlsaMpegFrame mlsa_mpeg_frame_at(MlsaInput* input, int64_t at) {
  static const int SUMMARY_AT[2][2] = {{21, 13}, {36, 21}};  // after the side information
  uint8_t head[48] = {0};
  mlsa_input_read(input, at, head, sizeof head);
  const bool mono = head[3] / 64 == 3;
  const uint8_t* summary = head + SUMMARY_AT[head[1] / 8 % 2][mono];
  MlsaMpegFrame frame = {
      frame_bytes(head), frame_samples(head), (head[1] & 0x1EU) << 8U | (head[2] & 0x0CU) | mono,
      .is_summary = memcmp(summary, "Xing", 4) == 0 || memcmp(summary, "Info", 4) == 0};
  if (frame.is_summary && summary[7] % 2) {
    frame.count = (int64_t)mlsa_bytes_get(summary + 8, 4, true);
  }
  // A constant raw signal repeats every four bytes, and would pass for frames of any length.
  if (memcmp(head, head + 4, 4) == 0) frame.bytes = 0;
  return frame;
}

bool mlsa_mpeg_begins(MlsaInput* input, int64_t at) {
  enum { CONVINCING = 3 };
  const MlsaMpegFrame first = mlsa_mpeg_frame_at(input, at);
  for (int i = 0; i < CONVINCING; ++i) {
    const MlsaMpegFrame frame = mlsa_mpeg_frame_at(input, at);
    if (frame.bytes == 0 || frame.stream != first.stream) return false;
    at += frame.bytes;
  }
  return true;
}
