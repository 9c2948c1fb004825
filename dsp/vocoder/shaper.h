// SPDX-License-Identifier: GPL-2.0-or-later
// Works out the filter that gives the carrier the source's colour:
//
//   ln H = depth * source - whiten * carrier + a constant that keeps the carrier's loudness
#pragma once

#include <stdbool.h>

#include "dsp/filter/grid.h"
#include "dsp/vocoder/hiss.h"

typedef struct {
  float alpha;  ///< The filter's. The source's coefficients are read on this axis, which moves
                ///< its formants; the carrier's envelope is removed where it really is.
  float depth;
  float whiten;
  const MlsaCepstrum* source;
  const MlsaCepstrum* carrier;  ///< With a power of 1.
  MlsaNoiseBlend noise;         ///< What joins the carrier before the filter.
  bool one_signal;              ///< The carrier's envelope is the source's, and is removed whole.
} MlsaShapeRequest;

typedef struct {
  const MlsaGrid* grid;
  float rate_hz;
  float alpha;
  MlsaCurve widths;  ///< On the axis of `alpha`.
  MlsaCurve breath;  ///< Its spectrum, on the same axis.

  // The carrier changes seldom, so what was last asked is kept, with what follows from it.
  MlsaCepstrum carrier;
  MlsaNoiseBlend noise;
  bool one_signal;
  MlsaCurve power;  ///< In each point's band.
  float audible;    ///< The fraction of the carrier's power that is not ultrasound.
  MlsaCepstrum log_density;
} MlsaShaper;

MLSA_REALTIME void mlsa_shaper_init(MlsaShaper* shaper, const MlsaGrid* grid, double rate_hz);

MLSA_REALTIME void mlsa_shaper_design(MlsaShaper* shaper, const MlsaShapeRequest* request,
                                      MlsaCepstrum* frame);

/// The power that a frame lets through of the last design's carrier.
MLSA_REALTIME float mlsa_shaper_power(const MlsaShaper* shaper, const MlsaCepstrum* frame);
