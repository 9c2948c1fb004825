// SPDX-License-Identifier: GPL-2.0-or-later
// The band that the tract covers, at a rate near 10 kHz where its sections have their lengths.
#pragma once

#include "dsp/filter/response.h"
#include "dsp/tract/fit.h"

static inline int mlsa_tract_decimation(double rate_hz) {
  return (int)lround(rate_hz / 10000);
}

/// Prepares a response for mlsa_tract_band_power.
static inline bool mlsa_tract_band_init(MlsaResponse* response, double rate_hz) {
  return mlsa_response_init(response, 2 * MLSA_GRID_POINTS,
                            MLSA_PI / mlsa_tract_decimation(rate_hz) / (2 * MLSA_GRID_POINTS));
}

/// An envelope's power over the band.
MLSA_REALTIME static inline void mlsa_tract_band_power(MlsaResponse* response, const MlsaGrid* grid,
                                                       const MlsaCepstrum* envelope,
                                                       MlsaCurve* power) {
  mlsa_response_find(response, envelope);
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) power->at[i] = response->level[2 * i + 1];
  grid->kernels->scaled_exp(grid->ones.at, 2, power->at, MLSA_GRID_POINTS, power->at);
}

/// The tract that has an envelope's shape over the band.
MLSA_REALTIME static inline void mlsa_tract_band_fit(MlsaResponse* response, const MlsaGrid* grid,
                                                     const MlsaCepstrum* envelope,
                                                     MlsaTract* tract) {
  MlsaCepstrum shape = *envelope;
  shape.c[0] = 0;
  MlsaCurve power;
  mlsa_tract_band_power(response, grid, &shape, &power);
  mlsa_tract_fit(grid, &power, tract);
}
