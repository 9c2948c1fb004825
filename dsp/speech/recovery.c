// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/speech/recovery.h"

#include "dsp/cepstrum/warp.h"

// q, as in CheapTrick.
static const float STRENGTH = 0.15F;

void mlsa_recovery_init(MlsaRecovery* recovery, double rate_hz, float alpha) {
  recovery->rate_hz = (float)rate_hz;
  mlsa_grid_init(&recovery->grid, mlsa_kernels());
  mlsa_grid_widths(&recovery->grid, alpha, rate_hz, &recovery->widths);
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) {
    const double cosine = mlsa_warp_cosine(recovery->grid.cosine.at[i], -alpha);
    recovery->cosine.at[i] = (float)cosine;
    recovery->sine.at[i] = (float)sqrt(1 - cosine * cosine);
  }
}

// L at each point's frequency plus `omega`.
static void find_levels(const MlsaRecovery* self, const MlsaCepstrum* envelope, float omega,
                        MlsaCurve* levels) {
  const float cosine = cosf(omega);
  const float sine = sinf(omega);
  MlsaCurve warped;
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) {
    warped.at[i] = (float)mlsa_warp_cosine(self->cosine.at[i] * cosine - self->sine.at[i] * sine,
                                           envelope->alpha);
  }
  self->grid.kernels->series(envelope->c, envelope->order, warped.at, MLSA_GRID_POINTS, levels->at,
                             NULL);
}

void mlsa_recovery_apply(const MlsaRecovery* recovery, float f0_hz, MlsaCepstrum* envelope) {
  const MlsaGrid* grid = &recovery->grid;
  const float omega = 2 * MLSA_PI_F * f0_hz / recovery->rate_hz;
  MlsaCurve levels;
  MlsaCurve below;
  MlsaCurve above;
  mlsa_grid_levels(grid, envelope, envelope->alpha, &levels);
  find_levels(recovery, envelope, -omega, &below);
  find_levels(recovery, envelope, omega, &above);
  const float power = mlsa_grid_power(grid, &recovery->widths, &levels);
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) {
    levels.at[i] += STRENGTH * (2 * levels.at[i] - below.at[i] - above.at[i]);
  }
  mlsa_grid_fit(grid, &levels, envelope);
  mlsa_grid_levels(grid, envelope, envelope->alpha, &levels);
  envelope->c[0] += logf(power / mlsa_grid_power(grid, &recovery->widths, &levels)) / 2;
}
