// SPDX-License-Identifier: GPL-2.0-or-later
// Finds the tract for a spectrum, as in section 4 of Lim and Lee's paper, with bounded work.
#pragma once

#include "dsp/filter/grid.h"
#include "dsp/tract/model.h"

/// Here a curve's points are evenly spaced over linear frequency, up to half the tract's rate.
MLSA_REALTIME void mlsa_pole_zero_power(const MlsaGrid* grid, const MlsaPoleZero* model,
                                        MlsaCurve* power);

/// An ordinary pole-zero fit: B by Durbin's method, then A by linear prediction on what B leaves.
MLSA_REALTIME void mlsa_pole_zero_fit(const MlsaGrid* grid, const MlsaCurve* power,
                                      MlsaPoleZero* model);

/// The step-down from B to the oral cavity's parameters: eq. (19).
MLSA_REALTIME void mlsa_tract_fit_zeros(const float* b, MlsaTract* tract);

/// The descent on eq. (20) for the other parameters, from where they are, toward an estimate of A.
MLSA_REALTIME void mlsa_tract_fit_poles(const float* a, int steps, MlsaTract* tract);

/// The whole fit. The power must be positive. Every parameter ends inside (-1, 1).
MLSA_REALTIME void mlsa_tract_fit(const MlsaGrid* grid, const MlsaCurve* power, MlsaTract* tract);
