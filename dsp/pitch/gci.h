// SPDX-License-Identifier: GPL-2.0-or-later
// Detection of glottal closure instants (GCI), as the peaks of the residual's energy.
#pragma once

#include "dsp/core/realtime.h"

/// In samples.
typedef struct {
  float before;
  float at;
  float after;
  float clarity;  ///< From 0, if the energy is even through the period, toward 1.
} MlsaGci;

/// The mark nearest the centre of `count` values of energy, and its neighbours.
MLSA_REALTIME MlsaGci mlsa_gci_find(const float* energy, int count, float period);
