// SPDX-License-Identifier: GPL-2.0-or-later
// Constants and conversions that every stage needs.
#pragma once

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

#define MLSA_PI 3.14159265358979323846
#define MLSA_PI_F ((float)MLSA_PI)
#define MLSA_DB_PER_NEPER 8.685889638F

/// -18 dBFS. With `follow` at 1, a carrier of this level comes out as loud as the source.
#define MLSA_NOMINAL_RMS 0.12589254F

#define MLSA_COUNT(array) (sizeof(array) / sizeof((array)[0]))

enum { MLSA_MIN_RATE_HZ = 8000, MLSA_MAX_RATE_HZ = 192000, MLSA_MAX_CHANNELS = 2 };

// Unlike fminf and fmaxf, these compile to one instruction. A NaN in `a` gives `b`.
static inline float mlsa_min(float a, float b) {
  return a < b ? a : b;
}

static inline float mlsa_max(float a, float b) {
  return a > b ? a : b;
}

static inline float mlsa_clamp(float x, float low, float high) {
  return mlsa_min(mlsa_max(x, low), high);
}

static inline bool mlsa_is_rate(double rate_hz) {
  return rate_hz >= MLSA_MIN_RATE_HZ && rate_hz <= MLSA_MAX_RATE_HZ;
}

static inline int mlsa_min_int(int a, int b) {
  return a < b ? a : b;
}

static inline int mlsa_max_int(int a, int b) {
  return a > b ? a : b;
}

static inline float mlsa_lerp(float from, float to, float fraction) {
  return from + fraction * (to - from);
}

/// Rises from 0 at `low` to 1 at `high`, with no slope at either end.
static inline float mlsa_smoothstep(float x, float low, float high) {
  const float t = mlsa_clamp((x - low) / (high - low), 0, 1);
  return t * t * (3 - 2 * t);
}

/// Parabolic interpolation: the offset of the peak from the middle of three values, from -1 to 1.
static inline float mlsa_parabolic_peak(float before, float middle, float after) {
  const float bend = before - 2 * middle + after;
  return bend != 0 ? mlsa_clamp((before - after) / (2 * bend), -1, 1) : 0;
}

static inline float mlsa_db_to_gain(float db) {
  return expf(db / MLSA_DB_PER_NEPER);
}

static inline float mlsa_db_to_power(float db) {
  return mlsa_db_to_gain(2 * db);
}

static inline float mlsa_semitones_to_ratio(float semitones) {
  return exp2f(semitones / 12);
}

static inline float mlsa_key_to_hz(float midi_key) {
  return 440 * mlsa_semitones_to_ratio(midi_key - 69);
}

/// The offset of this A4 from 440 Hz, in semitones.
static inline float mlsa_tuning_semitones(float a4_hz) {
  return 12 * log2f(a4_hz / 440);
}

static inline float mlsa_hz_to_key(float hz) {
  return 69 + mlsa_tuning_semitones(hz);
}

/// Eight running sums, so that no addition waits for the one before.
static inline float mlsa_sum(const float* x, int count) {
  enum { WAYS = 8 };
  float sums[WAYS] = {0};
  int i = 0;
  for (; i + WAYS <= count; i += WAYS) {
    for (int way = 0; way < WAYS; ++way) sums[way] += x[i + way];
  }
  float sum = 0;
  for (; i < count; ++i) sum += x[i];
  for (int way = 0; way < WAYS; ++way) sum += sums[way];
  return sum;
}

/// Linear interpolation in a table, which must go on past `place`.
static inline float mlsa_interpolate(const float* table, float place) {
  const int i = (int)place;
  return mlsa_lerp(table[i], table[i + 1], place - (float)i);
}

static inline int mlsa_samples(double seconds, double rate_hz) {
  return (int)lround(seconds * rate_hz);
}

/// The least power of two that is not below `n`.
static inline int mlsa_power_of_two(int n) {
  int size = 1;
  while (size < n) size *= 2;
  return size;
}
