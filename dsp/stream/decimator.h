// Decimation of a stream by a whole factor, through a linear-phase FIR filter. Only the samples
// that are kept are computed.
#pragma once

#include "dsp/core/hop.h"
#include "dsp/stream/history.h"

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
  MlsaHistory output;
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
