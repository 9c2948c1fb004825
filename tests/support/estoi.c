// SPDX-License-Identifier: GPL-2.0-or-later

#include "tests/support/estoi.h"

#include <stdlib.h>

#include "dsp/core/fft.h"
#include "tests/support/measures.h"

// The paper's: third octaves from 150 Hz, in segments of 384 ms, over the loudest 40 dB.
enum { RATE_HZ = 10000, FRAME = 256, HOP = FRAME / 2, BANDS = 15, SEGMENT = 30 };
static const double LOWEST_HZ = 150;
static const double RANGE_DB = 40;

enum { LAG_STEP = RATE_HZ / 1000, MAX_LAG = 60 * LAG_STEP };

typedef double Bands[BANDS];

static double hann(int i) {
  return 0.5 - 0.5 * cos(2 * MLSA_PI * (i + 1) / (FRAME + 1));
}

// Fills in where the frames start in which the voice sounds, and returns their number.
static int find_speech(Signal voice, int* starts) {
  const int count = (voice.count - MAX_LAG - FRAME) / HOP;
  double* energy = scratch((size_t)count * sizeof *energy);
  double limit = 0;
  for (int n = 0; n < count; ++n) {
    for (int i = 0; i < FRAME; ++i) energy[n] += pow(hann(i) * voice.x[n * HOP + i], 2);
    limit = fmax(limit, energy[n]);
  }
  int kept = 0;
  for (int n = 0; n < count; ++n) {
    if (to_db(sqrt(energy[n] / limit)) > -RANGE_DB) starts[kept++] = n * HOP;
  }
  return kept;
}

static void find_bands(MlsaFft* fft, const float* x, const int* starts, int count, Bands* bands) {
  for (int n = 0; n < count; ++n) {
    for (int i = 0; i < FRAME; ++i) fft->signal[i] = (float)hann(i) * x[starts[n] + i];
    mlsa_fft_forward(fft);
    for (int band = 0; band < BANDS; ++band) {
      const double low = LOWEST_HZ * exp2((band - 0.5) / 3) * fft->size / RATE_HZ;
      double power = 0;
      for (long k = lround(low); k < lround(low * cbrt(2)); ++k) {
        power += pow(cabs(fft->spectrum[k]), 2);
      }
      bands[n][band] = sqrt(power);
    }
  }
}

// To a mean of 0 and a length of 1.
static void normalise(double* values, int count, int stride) {
  double mean = 0;
  double square = 1e-30;
  for (int i = 0; i < count; ++i) mean += values[i * stride] / count;
  for (int i = 0; i < count; ++i) square += pow(values[i * stride] -= mean, 2);
  for (int i = 0; i < count; ++i) values[i * stride] /= sqrt(square);
}

static void take_segment(Bands* bands, double* segment) {
  for (int i = 0; i < SEGMENT * BANDS; ++i) segment[i] = bands[i / BANDS][i % BANDS];
  for (int band = 0; band < BANDS; ++band) normalise(segment + band, SEGMENT, BANDS);
  for (int n = 0; n < SEGMENT; ++n) normalise(segment + n * BANDS, BANDS, 1);
}

static double correlate(Bands* voice, Bands* heard, int count) {
  double sum = 0;
  for (int first = 0; first + SEGMENT <= count; ++first) {
    double segments[2][SEGMENT * BANDS];
    take_segment(voice + first, segments[0]);
    take_segment(heard + first, segments[1]);
    for (int i = 0; i < SEGMENT * BANDS; ++i) sum += segments[0][i] * segments[1][i];
  }
  return sum / SEGMENT / (count - SEGMENT + 1);
}

static Estoi best_score(Signal voice, Signal heard, int max_lag) {
  voice = resample(voice, RATE_HZ);
  heard = resample(heard, RATE_HZ);
  int* starts = scratch((size_t)voice.count / HOP * sizeof *starts);
  const int count = find_speech(voice, starts);
  Bands* wanted = scratch((size_t)count * sizeof(Bands));
  Bands* got = scratch((size_t)count * sizeof(Bands));
  MlsaFft fft;
  if (!mlsa_fft_init(&fft, 2 * FRAME)) abort();
  find_bands(&fft, voice.x, starts, count, wanted);
  Estoi best = {-1, 0};
  for (int lag = 0; lag <= max_lag; lag += LAG_STEP) {
    find_bands(&fft, heard.x + lag, starts, count, got);
    const double score = correlate(wanted, got, count);
    if (score > best.score) best = (Estoi){score, (double)lag / RATE_HZ};
  }
  mlsa_fft_destroy(&fft);
  return best;
}

Estoi estoi(Signal voice, Signal heard) {
  return best_score(voice, heard, MAX_LAG);
}

double estoi_without_lag(Signal voice, Signal heard) {
  return best_score(voice, heard, 0).score;
}
