// SPDX-License-Identifier: GPL-2.0-or-later
// Least-squares descent on a tract's parameters, by Levenberg's method. Lim and Lee take the
// steepest way down, which needs too many steps for live use.
#pragma once

#include "dsp/tract/model.h"

#define MLSA_MAX_REFLECTION 0.998F

enum { MLSA_MAX_ERRORS = 128 };

typedef struct {
  MLSA_REALTIME void (*errors)(const void* context, const MlsaTract* tract, float* errors);
  const void* context;
  int error_count;
  int free_count;  ///< The first so many parameters move.
  float damping;   ///< Of the first step.
} MlsaTractGoal;

/// The sum of the squared errors.
MLSA_REALTIME float mlsa_tract_misfit(const MlsaTractGoal* goal, const MlsaTract* tract);

/// Tries so many steps, and takes those that help. The tract stays stable.
MLSA_REALTIME void mlsa_tract_descend(const MlsaTractGoal* goal, int steps, MlsaTract* tract);
