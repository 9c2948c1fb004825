// SPDX-License-Identifier: GPL-2.0-or-later
// Signals to test with. They owe nothing to the code under test, and last until the test ends.
#pragma once

#include <stdint.h>

#include "dsp/core/units.h"

enum { RATE = 48000, READINGS = 5 };

typedef struct {
  float* x;
  int count;
  int rate_hz;
} Signal;

/// Zeroed, aligned memory that lasts until the test ends.
void* scratch(size_t bytes);

/// Has `release` called when the test ends, even if it fails. The last given is called first.
void at_test_end(void (*release)(void*), void* thing);

void free_scratch(void);

/// As sprintf, into scratch memory.
__attribute__((format(printf, 1, 2))) char* text_of(const char* format, ...);

/// Evenly from -1 to 1.
double random_next(uint64_t* seed);

Signal silence(double seconds, int rate_hz);
Signal impulse(int count, int rate_hz);
Signal sine(double hz, double seconds, int rate_hz);

/// These three are at -18 dBFS.
Signal noise(uint64_t seed, double seconds, int rate_hz);
Signal saw(double hz, double seconds, int rate_hz);
Signal harmonics(const Signal* hz, int lowest);  ///< A saw of moving pitch, from that harmonic up.

/// Through a pair of poles, and back at the level that it had.
Signal resonate(Signal in, double hz, double width_hz);

/// An /a/ with formants at 800, 1150, 2900 and 3900 Hz, at -23 dBFS. At 0 Hz it is whispered.
Signal vowel(double hz, double seconds, int rate_hz);

/// That vowel with a vibrato of half a semitone each way, and breath 30 dB under it.
Signal singing(double hz, double seconds, int rate_hz);

/// A saw through a synth's low-pass filter, of four poles at 500 Hz. It is at -18 dBFS.
Signal pad(double hz, double seconds, int rate_hz);

/// The path of one of some public-domain readings, recorded at 16 kHz.
const char* reading_path(int index);

/// That reading, at -23 dBFS.
Signal speech(int index, int rate_hz);

/// One channel of an audio file.
Signal load(const char* path, int channel);

/// `format` is libsndfile's. With two channels, the second is the first at half its level.
void save(const char* path, Signal signal, int format, int channels);

Signal resample(Signal in, int rate_hz);
Signal scale(Signal in, double gain);
Signal at_level(Signal in, double dbfs);
Signal at_peak(Signal in, double dbfs);
Signal add(Signal a, Signal b);
Signal join(Signal first, Signal second);
Signal delay(Signal in, int samples);

/// A view, cut to what there is. That must be something.
Signal part(Signal in, double from_seconds, double to_seconds);
