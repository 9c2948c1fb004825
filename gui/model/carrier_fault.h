// SPDX-License-Identifier: GPL-2.0-or-later
// Judges from the carrier's envelope whether it is too dull or too high to carry words.
#pragma once

#include <stdbool.h>

#include "dsp/stream/view.h"

typedef enum { MLSA_CARRIER_FINE, MLSA_CARRIER_DULL, MLSA_CARRIER_HIGH } MlsaCarrierFault;

/// It starts zeroed.
typedef struct {
  MlsaCarrierFault fault;
  int contrary_views;  ///< Counts up while the carrier is judged otherwise, and down while not.
} MlsaCarrierJudge;

/// The verdict changes only after about a second of sound. Returns whether it has.
bool mlsa_carrier_judge(MlsaCarrierJudge* judge, const MlsaView* view);
