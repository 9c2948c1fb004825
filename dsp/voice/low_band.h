// SPDX-License-Identifier: GPL-2.0-or-later
// Finds the glottal closure and the glottal phase in the lowest few kilohertz of the residual. The
// buffer is resampled to 512 points by truncating its spectrum, in which the envelope is then
// divided out. So the cost is the same at any rate.
#pragma once

#include "dsp/filter/response.h"
#include "dsp/voice/analyser.h"

enum { MLSA_LOW_SIZE = 512, MLSA_LOW_BINS = MLSA_LOW_SIZE / 2 + 1 };

typedef struct {
  int samples;  ///< Of the buffer, at the full rate.
  float decimation;
  float rate_hz;
  MlsaFft fft;
  MlsaResponse envelope;
  float mark_gains[MLSA_LOW_BINS];        ///< The band in which marks are looked for.
  float complex spectrum[MLSA_LOW_BINS];  ///< With the centre at MLSA_LOW_SIZE / 2.
} MlsaLowBand;

/// Returns false if there is no memory; mlsa_low_band_destroy is safe either way.
bool mlsa_low_band_init(MlsaLowBand* band, double rate_hz, int samples);

void mlsa_low_band_destroy(MlsaLowBand* band);

/// Its centre is to be `age` samples before the buffer's end, at most half of it.
/// `fft` is scratch, of the least power of two that holds the buffer.
MLSA_REALTIME void mlsa_low_band_take(MlsaLowBand* band, MlsaFft* fft, const float* samples,
                                      int age);

/// Given a frame's pitch and envelope, fills in its mark from the centre, and perhaps its phase.
MLSA_REALTIME void mlsa_low_band_phase(MlsaLowBand* band, bool wants_phase, MlsaVoiceFrame* frame);
