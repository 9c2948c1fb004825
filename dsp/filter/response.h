// SPDX-License-Identifier: GPL-2.0-or-later
// A frame's log spectrum at evenly spaced frequencies: a cosine and sine transform onto the warped
// axis, and then interpolation.
#pragma once

#include "dsp/cepstrum/cepstrum.h"
#include "dsp/core/fft.h"
#include "dsp/core/memory.h"

enum { MLSA_MAX_POINTS = 1152 };

typedef struct {
  MlsaFft fft;
  int count;
  double step;
  float alpha;
  float places[MLSA_MAX_POINTS];  ///< Of the points, on the axis of `alpha`.

  MLSA_ALIGNED float level[MLSA_MAX_POINTS];  ///< Output: ln |H|.
  float turns[MLSA_MAX_POINTS];               ///< Output: its minimum phase, over 2 pi.
} MlsaResponse;

/// For `count` points from 0, `step` radians a sample apart. Returns false if there is no memory;
/// mlsa_response_destroy is safe either way.
bool mlsa_response_init(MlsaResponse* response, int count, double step);

void mlsa_response_destroy(MlsaResponse* response);

MLSA_REALTIME void mlsa_response_find(MlsaResponse* response, const MlsaCepstrum* frame);
