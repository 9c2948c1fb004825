// SPDX-License-Identifier: GPL-2.0-or-later

#include "tests/support/signals.h"

#include <sndfile.h>
#include <soxr.h>
#include <stdarg.h>
#include <stdio.h>

#include "dsp/core/memory.h"
#include "tests/support/measures.h"

typedef struct Held {
  struct Held* next;
  void (*release)(void*);
  void* thing;
} Held;

static Held* held;

static void* needed(void* thing, const char* what) {
  if (thing) return thing;
  fprintf(stderr, "cannot get %s\n", what);
  abort();
}

void at_test_end(void (*release)(void*), void* thing) {
  Held* entry = needed(malloc(sizeof *entry), "memory");
  *entry = (Held){held, release, thing};
  held = entry;
}

void* scratch(size_t bytes) {
  void* block = needed(mlsa_allocate(1, bytes), "memory");
  at_test_end(mlsa_free, block);
  return block;
}

void free_scratch(void) {
  while (held) {
    Held* entry = held;
    held = entry->next;
    entry->release(entry->thing);
    free(entry);
  }
}

char* text_of(const char* format, ...) {
  char* text = NULL;
  va_list arguments;
  va_start(arguments, format);
  const int length = vasprintf(&text, format, arguments);
  va_end(arguments);
  at_test_end(free, needed(length < 0 ? NULL : text, "memory"));
  return text;
}

double random_next(uint64_t* seed) {
  *seed = *seed * 6364136223846793005U + 1442695040888963407U;  // Knuth's MMIX
  return (double)(*seed >> 11U) / 0x1p52 - 1;
}

static Signal blank(int count, int rate_hz) {
  return (Signal){scratch((size_t)count * sizeof(float)), count, rate_hz};
}

Signal silence(double seconds, int rate_hz) {
  return blank(mlsa_samples(seconds, rate_hz), rate_hz);
}

Signal impulse(int count, int rate_hz) {
  const Signal out = blank(count, rate_hz);
  out.x[0] = 1;
  return out;
}

Signal sine(double hz, double seconds, int rate_hz) {
  const Signal out = silence(seconds, rate_hz);
  for (int i = 0; i < out.count; ++i) out.x[i] = (float)sin(2 * MLSA_PI * hz * i / rate_hz);
  return out;
}

Signal noise(uint64_t seed, double seconds, int rate_hz) {
  const Signal out = silence(seconds, rate_hz);
  for (int i = 0; i < out.count; ++i) out.x[i] = (float)(random_next(&seed) + random_next(&seed));
  return at_level(out, -18);
}

Signal harmonics(const Signal* hz, int lowest) {
  const Signal out = blank(hz->count, hz->rate_hz);
  const double top_hz = fmin(0.45 * hz->rate_hz, 16000);
  double phase = 0;
  for (int i = 0; i < out.count; ++i) {
    phase += 2 * MLSA_PI * hz->x[i] / hz->rate_hz;
    const double twice_cosine = 2 * cos(phase);
    double before = 0;
    double term = sin(phase);
    double sum = 0;
    for (int k = 1; k < top_hz / hz->x[i]; ++k) {
      if (k >= lowest) sum += term / k;
      const double next = twice_cosine * term - before;
      before = term;
      term = next;
    }
    out.x[i] = (float)sum;
  }
  return at_level(out, -18);
}

Signal saw(double hz, double seconds, int rate_hz) {
  const Signal pitch = silence(seconds, rate_hz);
  for (int i = 0; i < pitch.count; ++i) pitch.x[i] = (float)hz;
  return harmonics(&pitch, 1);
}

Signal resonate(Signal in, double hz, double width_hz) {
  const Signal out = blank(in.count, in.rate_hz);
  const double radius = exp(-MLSA_PI * width_hz / in.rate_hz);
  const double feedback = 2 * radius * cos(2 * MLSA_PI * hz / in.rate_hz);
  double last = 0;
  double before = 0;
  for (int i = 0; i < in.count; ++i) {
    const double next = in.x[i] + feedback * last - radius * radius * before;
    before = last;
    out.x[i] = (float)(last = next);
  }
  return at_level(out, level_db(in));
}

static Signal with_formants(Signal source) {
  static const double FORMANTS[][2] = {{3900, 150}, {2900, 130}, {1150, 100}, {800, 90}};
  for (size_t i = 0; i < MLSA_COUNT(FORMANTS); ++i) {
    source = resonate(source, FORMANTS[i][0], FORMANTS[i][1]);
  }
  return at_level(source, -23);
}

Signal vowel(double hz, double seconds, int rate_hz) {
  return with_formants(hz > 0 ? saw(hz, seconds, rate_hz) : noise(7, seconds, rate_hz));
}

Signal singing(double hz, double seconds, int rate_hz) {
  const Signal pitch = sine(5.5, seconds, rate_hz);
  for (int i = 0; i < pitch.count; ++i) pitch.x[i] = (float)(hz * exp2(pitch.x[i] / 24.0));
  const Signal breath = at_level(vowel(0, seconds, rate_hz), -53);
  return add(with_formants(harmonics(&pitch, 1)), breath);
}

Signal pad(double hz, double seconds, int rate_hz) {
  return resonate(resonate(saw(hz, seconds, rate_hz), 460, 380), 190, 920);
}

const char* reading_path(int index) {
  static const int NUMBERS[READINGS] = {880, 930, 890, 920, 870};  // shortest first
  return text_of(
      "/usr/share/pocketsphinx/test/data/librivox/sense_and_sensibility_01_austen_64kb-%04d.wav",
      NUMBERS[index]);
}

Signal speech(int index, int rate_hz) {
  return at_level(resample(load(reading_path(index), 0), rate_hz), -23);
}

Signal load(const char* path, int channel) {
  SF_INFO info = {0};
  SNDFILE* file = needed(sf_open(path, SFM_READ, &info), path);
  Signal out = blank((int)info.frames * info.channels, info.samplerate);
  out.count = (int)sf_readf_float(file, out.x, info.frames);
  sf_close(file);
  for (int i = 0; i < out.count; ++i) out.x[i] = out.x[i * info.channels + channel];
  return out;
}

void save(const char* path, Signal signal, int format, int channels) {
  const Signal frames = blank(signal.count * channels, signal.rate_hz);
  for (int i = 0; i < frames.count; ++i) {
    frames.x[i] = signal.x[i / channels] / (float)(1 + i % channels);
  }
  SF_INFO info = {.samplerate = signal.rate_hz, .channels = channels, .format = format};
  SNDFILE* file = needed(sf_open(path, SFM_WRITE, &info), path);
  sf_writef_float(file, frames.x, signal.count);
  sf_close(file);
}

Signal resample(Signal in, int rate_hz) {
  if (rate_hz == in.rate_hz) return in;
  const Signal out = silence((double)in.count / in.rate_hz, rate_hz);
  const soxr_quality_spec_t quality = soxr_quality_spec(SOXR_HQ, 0);
  soxr_oneshot(in.rate_hz, rate_hz, 1, in.x, (size_t)in.count, NULL, out.x, (size_t)out.count, NULL,
               NULL, &quality, NULL);
  return out;
}

Signal scale(Signal in, double gain) {
  const Signal out = blank(in.count, in.rate_hz);
  for (int i = 0; i < in.count; ++i) out.x[i] = (float)(gain * in.x[i]);
  return out;
}

Signal at_level(Signal in, double dbfs) {
  return scale(in, pow(10, (dbfs - level_db(in)) / 20));
}

Signal at_peak(Signal in, double dbfs) {
  return scale(in, pow(10, dbfs / 20) / peak(in));
}

Signal add(Signal a, Signal b) {
  const Signal out = blank(mlsa_min_int(a.count, b.count), a.rate_hz);
  for (int i = 0; i < out.count; ++i) out.x[i] = a.x[i] + b.x[i];
  return out;
}

Signal join(Signal first, Signal second) {
  const Signal out = blank(first.count + second.count, first.rate_hz);
  memcpy(out.x, first.x, (size_t)first.count * sizeof(float));
  memcpy(out.x + first.count, second.x, (size_t)second.count * sizeof(float));
  return out;
}

Signal delay(Signal in, int samples) {
  Signal out = join(blank(samples, in.rate_hz), in);
  out.count = in.count;
  return out;
}

Signal part(Signal in, double from_seconds, double to_seconds) {
  const int end = mlsa_samples(fmin(to_seconds, (double)in.count / in.rate_hz), in.rate_hz);
  const int start = mlsa_samples(from_seconds, in.rate_hz);
  if (start >= end) abort();  // any claim would hold of nothing
  return (Signal){in.x + start, end - start, in.rate_hz};
}
