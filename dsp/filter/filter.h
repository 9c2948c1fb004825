// The MLSA filter: H(z) = exp sum c(m) z~^-m, with the frame and alpha moving every sample.
//
// It does what it is told. dsp/filter/guard.h keeps frames within what it can do.
#pragma once

#include <stdbool.h>

#include "dsp/cepstrum/cepstrum.h"
#include "dsp/simd/kernels.h"

/// The greatest max |F| for which the response is right, to 0.005 dB. The Pade approximant's
/// nearest pole, where the filter turns unstable, is at 21.9.
#define MLSA_MAX_RADIUS 18.0F

typedef struct {
  const MlsaKernels* kernels;
  int target_groups;
  float target[MLSA_WEIGHTS];
  MlsaCascade cascade;
} MlsaFilter;

/// Makes a silent, flat filter whose channels share one frame.
MLSA_REALTIME void mlsa_filter_init(MlsaFilter* filter, const MlsaKernels* kernels, int channels);

/// Forgets the past input, and keeps the frame.
MLSA_REALTIME void mlsa_filter_clear(MlsaFilter* filter);

/// Starts a straight ramp from the last frame given, which the next sample uses, to `frame`, which
/// it would reach after `samples`. With 0 samples it jumps. Give the next frame before then.
MLSA_REALTIME void mlsa_filter_aim(MlsaFilter* filter, const MlsaCepstrum* frame, int samples);

/// Filters one array for each channel. `out` may be `in`.
MLSA_REALTIME void mlsa_filter_process(MlsaFilter* filter, const float* const* in,
                                       float* const* out, int count);

/// The size of what circulates in the filter: 0 when silent, not finite when it has blown up.
MLSA_REALTIME float mlsa_filter_activity(const MlsaFilter* filter);
