// SPDX-License-Identifier: GPL-2.0-or-later
// A frame's spectrum at evenly spaced points of its own warped axis.
#pragma once

#include "dsp/cepstrum/cepstrum.h"
#include "dsp/simd/kernels.h"

/// Twice the highest order, so that no peak hides between points.
enum { MLSA_GRID_POINTS = MLSA_BLOCK };

/// A value at each point, from low frequencies to high.
typedef struct {
  MLSA_ALIGNED float at[MLSA_GRID_POINTS];
} MlsaCurve;

typedef struct {
  const MlsaKernels* kernels;
  MlsaCurve ones;
  MlsaCurve doubled;  ///< cos 2 w~
  MlsaCurve cosine;   ///< cos w~ at w~ = pi (i + 1/2) / MLSA_GRID_POINTS.
} MlsaGrid;

void mlsa_grid_init(MlsaGrid* grid, const MlsaKernels* kernels);

/// ln |H| at the points of the axis of `alpha`, which need not be the frame's.
MLSA_REALTIME void mlsa_grid_levels(const MlsaGrid* grid, const MlsaCepstrum* frame, float alpha,
                                    MlsaCurve* levels);

/// The frame closest to `levels`, at the alpha and order that `frame` holds.
MLSA_REALTIME void mlsa_grid_fit(const MlsaGrid* grid, const MlsaCurve* levels,
                                 MlsaCepstrum* frame);

/// The fraction of the linear frequency axis that each point stands for, or 0 above 24 kHz: nothing
/// there adds to loudness.
MLSA_REALTIME void mlsa_grid_widths(const MlsaGrid* grid, float alpha, double rate_hz,
                                    MlsaCurve* widths);

/// How many points lie below a frequency.
MLSA_REALTIME int mlsa_grid_points_below(double hz, float alpha, double rate_hz);

/// The power that comes out when each point's band goes in with `power`, given ln |H| there.
MLSA_REALTIME float mlsa_grid_power(const MlsaGrid* grid, const MlsaCurve* power,
                                    const MlsaCurve* levels);

/// max ln |H| over frequency.
MLSA_REALTIME float mlsa_grid_peak(const MlsaGrid* grid, const MlsaCepstrum* frame);

/// max |F| over frequency, where F = ln H - b(0).
MLSA_REALTIME float mlsa_grid_radius(const MlsaGrid* grid, const MlsaCepstrum* frame);
