// SPDX-License-Identifier: GPL-2.0-or-later

#include "tests/support/measures.h"

#include <fftw3.h>
#include <stdbool.h>
#include <stdlib.h>

double to_db(double gain) {
  return 20 * log10(gain + 1e-30);
}

double level_db(Signal signal) {
  double sum = 0;
  for (int i = 0; i < signal.count; ++i) sum += (double)signal.x[i] * signal.x[i];
  return to_db(sqrt(sum / signal.count));
}

double peak(Signal signal) {
  double limit = 0;
  for (int i = 0; i < signal.count; ++i) {
    if (isnan(signal.x[i])) return NAN;
    limit = fmax(limit, fabsf(signal.x[i]));
  }
  return limit;
}

double difference_db(Signal signal, Signal reference) {
  return level_db(add(signal, scale(reference, -1))) - level_db(reference);
}

int count_differences(Signal a, Signal b) {
  int count = abs(a.count - b.count);
  for (int i = 0; i < mlsa_min_int(a.count, b.count); ++i) count += a.x[i] != b.x[i];
  return count;
}

double complex transform_at(Signal signal, double hz) {
  const double complex turn = cexp(-2 * MLSA_PI * I * hz / signal.rate_hz);
  double complex sum = 0;
  for (int i = signal.count - 1; i >= 0; --i) sum = sum * turn + signal.x[i];
  return sum;
}

// Blackman and Harris's window, whose side lobes are 92 dB down.
static double window_at(int i, int size) {
  const double angle = 2 * MLSA_PI * i / size;
  return 0.35875 - 0.48829 * cos(angle) + 0.14128 * cos(2 * angle) - 0.01168 * cos(3 * angle);
}

Signal spectrum_of(Signal signal, int size) {
  const int padded = 4 * size;
  const int bins = padded / 2 + 1;
  const Signal power = {scratch((size_t)bins * sizeof(float)), bins, signal.rate_hz};
  float* frame = scratch((size_t)padded * sizeof(float));
  fftwf_complex* transform = scratch((size_t)bins * sizeof *transform);
  fftwf_plan plan = fftwf_plan_dft_r2c_1d(padded, frame, transform, FFTW_ESTIMATE);
  double weight = 0;
  for (int start = 0; start + size <= signal.count; start += size / 2) {
    for (int i = 0; i < size; ++i) {
      const double window = window_at(i, size);
      frame[i] = (float)window * signal.x[start + i];
      weight += window * window;
    }
    fftwf_execute(plan);
    for (int k = 0; k < bins; ++k) power.x[k] += crealf(transform[k] * conjf(transform[k]));
  }
  fftwf_destroy_plan(plan);
  return scale(power, 2 / (weight * padded));
}

static double bin_hz(Signal spectrum) {
  return spectrum.rate_hz / 2.0 / (spectrum.count - 1);
}

static int bin_at(Signal spectrum, double hz) {
  return mlsa_min_int((int)ceil(hz / bin_hz(spectrum)), spectrum.count);
}

double band_db(Signal spectrum, double low_hz, double high_hz) {
  double sum = 0;
  for (int k = bin_at(spectrum, low_hz); k < bin_at(spectrum, high_hz); ++k) sum += spectrum.x[k];
  return to_db(sqrt(sum));
}

double peak_hz(Signal spectrum, double low_hz, double high_hz) {
  const int first = bin_at(spectrum, low_hz);
  const int end = bin_at(spectrum, high_hz);
  const double limit = peak((Signal){spectrum.x + first, end - first, 0});
  double moment = 0;
  double sum = 0;
  for (int k = first; k < end; ++k) {
    const double weight = fmax(log(4 * spectrum.x[k] / limit), 0);  // what is within 6 dB
    moment += weight * k;
    sum += weight;
  }
  return moment / sum * bin_hz(spectrum);
}

double colour_difference_db(Signal a, Signal b, double low_hz, double high_hz) {
  const int size = mlsa_power_of_two(a.rate_hz / 24);
  const Signal spectra[] = {spectrum_of(a, size), spectrum_of(b, size)};
  const int bands = (int)lround(2 * log2(high_hz / low_hz));
  double sum = 0;
  double squares = 0;
  for (int band = 0; band < bands; ++band) {
    const double hz = low_hz * exp2(band / 2.0);
    const double db = band_db(spectra[0], hz, hz * M_SQRT2) - band_db(spectra[1], hz, hz * M_SQRT2);
    sum += db;
    squares += db * db;
  }
  return sqrt(fmax(squares / bands - sum * sum / bands / bands, 0));
}

double click_db(Signal signal) {
  enum { TAPS = 128 };
  const double cutoff = 4000.0 / signal.rate_hz;
  double low_pass[TAPS];
  for (int i = 0; i < TAPS; ++i) {
    const double time = i - TAPS / 2.0;
    low_pass[i] = window_at(i, TAPS) *
                  (time == 0 ? 2 * cutoff : sin(2 * MLSA_PI * cutoff * time) / (MLSA_PI * time));
  }
  double limit = 0;
  for (int n = 0; n + TAPS <= signal.count; ++n) {
    double high = signal.x[n + TAPS / 2];
    for (int i = 0; i < TAPS; ++i) high -= low_pass[i] * signal.x[n + i];
    limit = fmax(limit, fabs(high));
  }
  return to_db(limit / peak(signal));
}

static bool is_near_a_harmonic(double hz, const double* notes_hz) {
  for (; *notes_hz > 0; ++notes_hz) {
    if (fabs(remainder(hz, *notes_hz)) <= 45) return true;
  }
  return false;
}

static int compare_numbers(const void* a, const void* b) {
  return (*(const double*)a > *(const double*)b) - (*(const double*)a < *(const double*)b);
}

double off_harmonics_db(Signal signal, const double* notes_hz) {
  const int size = 2 * mlsa_samples(2048.0 / RATE, signal.rate_hz);
  const int count = (signal.count - size) / (size / 4) + 1;
  double* totals = scratch((size_t)count * sizeof *totals);
  double* fractions = scratch((size_t)count * sizeof *fractions);
  double loudest = 0;
  for (int i = 0; i < count; ++i) {
    const Signal spectrum =
        spectrum_of((Signal){signal.x + i * (size / 4), size, signal.rate_hz}, size);
    for (int k = bin_at(spectrum, 50); k < bin_at(spectrum, 5000); ++k) {
      const double power = (double)spectrum.x[k] * k * k;
      totals[i] += power;
      if (!is_near_a_harmonic(k * bin_hz(spectrum), notes_hz)) fractions[i] += power;
    }
    loudest = fmax(loudest, totals[i]);
  }
  size_t loud = 0;
  for (int i = 0; i < count; ++i) {
    if (totals[i] > 0.03 * loudest) fractions[loud++] = fractions[i] / totals[i];
  }
  qsort(fractions, loud, sizeof *fractions, compare_numbers);
  return loud > 0 ? to_db(sqrt(fractions[loud / 2])) : NAN;
}

double stray_tone_db(Signal spectrum, double hz) {
  double strongest = 0;
  for (int k = 0; k < bin_at(spectrum, 5000); ++k) {
    const double at = k * bin_hz(spectrum);
    if (fabs(at - hz * fmax(round(at / hz), 1)) > 25) strongest = fmax(strongest, spectrum.x[k]);
  }
  return to_db(sqrt(strongest / peak(spectrum)));
}

double cents_between(double hz, double reference_hz) {
  return 1200 * log2(hz / reference_hz);
}

double centre_seconds(Signal signal) {
  double moment = 0;
  double energy = 0;
  for (int i = 0; i < signal.count; ++i) {
    moment += pow(signal.x[i], 2) * i;
    energy += pow(signal.x[i], 2);
  }
  return moment / energy / signal.rate_hz;
}
