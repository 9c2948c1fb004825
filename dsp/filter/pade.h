// SPDX-License-Identifier: GPL-2.0-or-later
// The MLSA filter: H(z) = exp sum c(m) z~^-m, with the frame and alpha moving every sample.
//
// ln H is shared out among stages in series, each with as much as its Pade approximant can take.
// Speech seldom needs more than the first, and the others cost nothing while they have no fraction.
//
// It does what it is told. dsp/filter/guard.h keeps frames within what it can do.
#pragma once

#include <stdbool.h>

#include "dsp/cepstrum/cepstrum.h"
#include "dsp/simd/kernels.h"

/// The greatest radius, max |F|, that the filter takes.
#define MLSA_MAX_RADIUS 18.0F

enum { MLSA_STAGES = 3 };

typedef struct {
  int target_groups;  ///< 0 if the stage comes to rest.
  float target[MLSA_WEIGHTS];
  MlsaCascade cascade;
} MlsaStage;

typedef struct {
  const MlsaKernels* kernels;
  bool backwards;  ///< Runs the last stage first, which undoes a filter of the negated frames.
  MlsaStage stages[MLSA_STAGES];
} MlsaPadeFilter;

/// Makes a silent, flat filter whose channels share one frame.
MLSA_REALTIME void mlsa_pade_init(MlsaPadeFilter* filter, const MlsaKernels* kernels, int channels);

/// Forgets the past input, and keeps the frame.
MLSA_REALTIME void mlsa_pade_clear(MlsaPadeFilter* filter);

/// Starts a straight ramp from the last frame given, which the next sample uses, to `frame`, which
/// it would reach after `samples`. With 0 samples it jumps. Give the next frame before then.
/// `radius` is the frame's, from mlsa_grid_radius.
MLSA_REALTIME void mlsa_pade_ramp_to(MlsaPadeFilter* filter, const MlsaCepstrum* frame,
                                     float radius, int samples);

/// Filters one array for each channel. `out` may be `in`.
MLSA_REALTIME void mlsa_pade_process(MlsaPadeFilter* filter, const float* const* in,
                                     float* const* out, int count);

/// The size of what circulates in the filter: 0 when silent, not finite when it has blown up.
MLSA_REALTIME float mlsa_pade_activity(const MlsaPadeFilter* filter);
