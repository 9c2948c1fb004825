// SPDX-License-Identifier: GPL-2.0-or-later
// How much of a voice's words survive in another signal, from 0 to 1: Jensen and Taal, "An
// Algorithm for Predicting the Intelligibility of Speech Masked by Modulated Noise Maskers".
#pragma once

#include "tests/support/signals.h"

typedef struct {
  double score;
  double lag_seconds;
} Estoi;

/// The best score over lags of up to 60 ms, to the millisecond, so that no latency counts against
/// it.
Estoi estoi(Signal voice, Signal heard);

/// The score of signals that are in step. It is much quicker.
double estoi_without_lag(Signal voice, Signal heard);
