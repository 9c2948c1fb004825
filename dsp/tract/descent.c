// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/tract/descent.h"

#include <stdbool.h>

#include "dsp/simd/kernels.h"

enum { MAX_COUNT = MLSA_TRACT_PARAMETERS };

static const float MAX_SIGMA = 0.95F;
static const float NUDGE = 0.002F;
static const float EASING = 0.25F;  // multiplies the damping after a step that lowers the error
static const float BRAKING = 8;     // multiplies it after a step that does not

// The normal equations.
typedef struct {
  float rows[MAX_COUNT][MAX_COUNT];
  float right[MAX_COUNT];
} Equations;

float mlsa_tract_misfit(const MlsaTractGoal* goal, const MlsaTract* tract) {
  float errors[MLSA_MAX_ERRORS];
  goal->errors(goal->context, tract, errors);
  return mlsa_kernels()->dot(errors, errors, goal->error_count);
}

static void linearise(const MlsaTractGoal* goal, const MlsaTract* tract, Equations* equations) {
  const MlsaKernels* kernels = mlsa_kernels();
  MLSA_ALIGNED float errors[MLSA_MAX_ERRORS];
  MLSA_ALIGNED float slopes[MAX_COUNT][MLSA_MAX_ERRORS];
  goal->errors(goal->context, tract, errors);
  for (int i = 0; i < goal->free_count; ++i) {
    MlsaTract moved = *tract;
    const float nudge = copysignf(NUDGE, -moved.at[i]);
    moved.at[i] += nudge;
    goal->errors(goal->context, &moved, slopes[i]);
    for (int n = 0; n < goal->error_count; ++n) {
      slopes[i][n] = (errors[n] - slopes[i][n]) * (1 / nudge);
    }
    for (int j = 0; j <= i; ++j) {
      equations->rows[i][j] = equations->rows[j][i] =
          kernels->dot(slopes[i], slopes[j], goal->error_count);
    }
    equations->right[i] = kernels->dot(slopes[i], errors, goal->error_count);
  }
}

// Gaussian elimination. The matrix is positive definite, and needs no pivoting.
static MlsaTract step_from(MlsaTract tract, Equations equations, int count, float damping) {
  float(*rows)[MAX_COUNT] = equations.rows;
  float* step = equations.right;
  for (int i = 0; i < count; ++i) rows[i][i] += damping;
  for (int pivot = 0; pivot < count; ++pivot) {
    float above[MAX_COUNT];
    memcpy(above, rows[pivot], sizeof above);
    for (int row = pivot + 1; row < count; ++row) {
      const float factor = above[row] / above[pivot];
      for (int column = 0; column < MAX_COUNT; ++column) {
        rows[row][column] -= factor * above[column];
      }
      step[row] -= factor * step[pivot];
    }
  }
  for (int i = count - 1; i >= 0; --i) {
    step[i] /= rows[i][i];
    for (int row = 0; row < i; ++row) step[row] -= rows[row][i] * step[i];
    tract.at[i] = mlsa_clamp(tract.at[i] + step[i], -MLSA_MAX_REFLECTION, MLSA_MAX_REFLECTION);
  }
  tract.at[MLSA_TRACT_SIGMA] = mlsa_clamp(tract.at[MLSA_TRACT_SIGMA], 0, MAX_SIGMA);
  return tract;
}

void mlsa_tract_descend(const MlsaTractGoal* goal, int steps, MlsaTract* tract) {
  Equations equations = {{{0}}, {0}};
  float damping = goal->damping;
  float misfit = mlsa_tract_misfit(goal, tract);
  bool moved = true;
  for (int step = 0; step < steps; ++step) {
    if (moved) linearise(goal, tract, &equations);
    const MlsaTract next = step_from(*tract, equations, goal->free_count, damping);
    const float next_misfit = mlsa_tract_misfit(goal, &next);
    moved = next_misfit < misfit;
    damping *= moved ? EASING : BRAKING;
    if (moved) *tract = next;
    misfit = mlsa_min(next_misfit, misfit);
  }
}
