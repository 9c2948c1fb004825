// SPDX-License-Identifier: GPL-2.0-or-later
// Sinusoidal analysis in one Hann window: spectral peaks, refined by parabolic interpolation
// (Smith and Serra, "PARSHL: an analysis/synthesis program for non-harmonic sounds").
#pragma once

#include "dsp/core/fft.h"
#include "dsp/core/memory.h"
#include "dsp/doubler/partial.h"

/// The FFT is twice as long as the window, so a window has as many bins as samples.
enum { MLSA_MAX_PEAK_WINDOW = 512, MLSA_MAX_PEAKS = 32 };

typedef struct {
  MlsaPartial partial;
  /// How far its lobe is from that of one steady sinusoid, against its height. A neighbour that is
  /// too close to part, a change of pitch or level, and noise all raise it.
  float misfit;
} MlsaPeak;

typedef struct {
  int count;
  MlsaPeak at[MLSA_MAX_PEAKS];
} MlsaPeaks;

typedef struct {
  int length;
  int channels;
  float rate_hz;
  MlsaFft fft;
  float window[MLSA_MAX_PEAK_WINDOW];
  float complex spectra[MLSA_MAX_CHANNELS][MLSA_MAX_PEAK_WINDOW];  ///< Phases are the centre's.
  /// Of all channels. At a sinusoid it is the mean square.
  MLSA_ALIGNED float power[MLSA_MAX_PEAK_WINDOW];
} MlsaPeakPicker;

/// Returns false if there is no memory; mlsa_peak_picker_destroy is safe either way.
bool mlsa_peak_picker_init(MlsaPeakPicker* picker, int length, double rate_hz);

void mlsa_peak_picker_destroy(MlsaPeakPicker* picker);

/// Analyses the samples before each channel's `end`, and gives the peaks from low to high. Ages
/// count from the last sample.
MLSA_REALTIME void mlsa_peak_picker_run(MlsaPeakPicker* picker, const float* const* ends,
                                        int channels, MlsaPeaks* peaks);

/// One over the window's duration. A sinusoid's main lobe reaches twice this to each side.
static inline float mlsa_peak_picker_resolution_hz(const MlsaPeakPicker* picker) {
  return picker->rate_hz / (float)picker->length;
}

/// The greatest power of the last spectrum within the resolution of a frequency.
MLSA_REALTIME float mlsa_peak_picker_power_near(const MlsaPeakPicker* picker, float hz);

/// How far the last spectrum at a frequency stands over its mean level nearby, in dB. Of the two
/// sides the higher counts, so that a slope is no peak.
MLSA_REALTIME float mlsa_peak_picker_prominence_db(const MlsaPeakPicker* picker, float hz);

/// Peaks further than this under the highest are not notes. It is well over Hann's side lobes.
#define MLSA_PEAK_RANGE_DB 20.0F
