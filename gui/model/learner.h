// SPDX-License-Identifier: GPL-2.0-or-later
// Listens to the room for two seconds, to find a level for the gate.
#pragma once

#include <stdbool.h>

typedef struct {
  int views_left;  ///< Zero unless it is listening.
  float loudest_db;
  float quietest_db;
  bool failed;  ///< What it last heard was no quiet room.
} MlsaLearner;

/// Starts to listen, or stops early.
void mlsa_learner_toggle(MlsaLearner* learner);

/// Takes the source's level in one view. True when that was the last.
bool mlsa_learner_hear(MlsaLearner* learner, float rms);

float mlsa_learner_gate_db(const MlsaLearner* learner);
