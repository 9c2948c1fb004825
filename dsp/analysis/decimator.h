// SPDX-License-Identifier: GPL-2.0-or-later
// Decimation by linear-phase FIR filters, which compute only the samples that are kept.
//
// A stream is decimated as it arrives, through a long filter. An analysis buffer is decimated on
// its own, so that the analysis has no state. Its filter must be short, since a filter uses up its
// own length of the buffer.
#pragma once

#include "dsp/core/delay_line.h"
#include "dsp/core/hop.h"

enum {
  MLSA_MAX_DECIMATION = 32,
  MLSA_DECIMATOR_REACH = 7,  ///< Output samples on each side of the filter's centre.
  MLSA_MAX_DECIMATOR_TAPS = 2 * MLSA_DECIMATOR_REACH * MLSA_MAX_DECIMATION,
};

typedef struct {
  int factor;
  int tap_count;
  int pending;  ///< Input samples since the last output.
  float taps[MLSA_MAX_DECIMATOR_TAPS];
  float input[MLSA_MAX_DECIMATOR_TAPS + MLSA_MAX_HOP];
  MlsaDelayLine output;
} MlsaDecimator;

/// Keeps the last `kept` output samples. Below 0.42 of the output's rate the response is flat, and
/// aliases are 40 dB down. Returns false if there is no memory; destroying is safe either way.
bool mlsa_decimator_init(MlsaDecimator* decimator, int factor, int kept);

void mlsa_decimator_destroy(MlsaDecimator* decimator);

MLSA_REALTIME void mlsa_decimator_clear(MlsaDecimator* decimator);

/// Takes at most MLSA_MAX_HOP samples.
MLSA_REALTIME void mlsa_decimator_write(MlsaDecimator* decimator, const float* in, int count);

/// How many input samples lie between the newest output's time and the next input's.
static inline int mlsa_decimator_age(const MlsaDecimator* decimator) {
  return decimator->pending + (decimator->tap_count + 1) / 2;
}

/// Halves the rate of a buffer through a binomial filter of four taps, with a gain of 8. What would
/// alias to under 2 kHz loses 34 dB or more. The ends stay aligned. Returns the new length.
MLSA_REALTIME int mlsa_decimate_by_two(const float* restrict in, int count, float* restrict out);
