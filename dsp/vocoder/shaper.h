// Works out the filter that gives the carrier the source's colour:
//
//   ln H = depth * source - whiten * carrier + a constant that keeps the carrier's loudness
#pragma once

#include <stdbool.h>

#include "dsp/filter/grid.h"

typedef struct {
  float alpha;  ///< The filter's. The source's coefficients are read on this axis, which moves
                ///< its formants; the carrier's envelope is removed where it really is.
  float depth;
  float whiten;
  const MlsaCepstrum* source;
  const MlsaCepstrum* carrier;  ///< With a power of 1.
  float noise_share;            ///< Of the carrier's power that has been replaced by white noise.
  bool one_signal;              ///< The carrier's envelope is the source's, and is removed whole.
} MlsaShapeRequest;

typedef struct {
  const MlsaGrid* grid;
  float rate_hz;
  float alpha;
  MlsaCurve widths;  ///< On the axis of `alpha`.
} MlsaShaper;

MLSA_REALTIME void mlsa_shaper_init(MlsaShaper* shaper, const MlsaGrid* grid, double rate_hz);

MLSA_REALTIME void mlsa_shaper_design(MlsaShaper* shaper, const MlsaShapeRequest* request,
                                      MlsaCepstrum* frame);
