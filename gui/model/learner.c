// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/model/learner.h"

#include <math.h>

#include "dsp/core/units.h"
#include "dsp/stream/view.h"
#include "lib/controls/ports.h"

enum { VIEWS = 2 * MLSA_VIEWS_PER_SECOND };
enum { SETTLING_VIEWS = MLSA_VIEWS_PER_SECOND / 4 };  // a source may only just have started

static const float GATE_OVER_ROOM_DB = 3;
static const float ROOM_SWING_DB = 20;  // the level of speech varies by more than this

void mlsa_learner_toggle(MlsaLearner* learner) {
  *learner = (MlsaLearner){.views_left = learner->views_left > 0 ? 0 : VIEWS,
                           .loudest_db = -INFINITY,
                           .quietest_db = INFINITY};
}

bool mlsa_learner_hear(MlsaLearner* learner, float rms) {
  if (learner->views_left == 0) return false;
  const MlsaPort* gate = &MLSA_PORTS[MLSA_PORT_GATE];
  const float db = mlsa_max(MLSA_DB_PER_NEPER * logf(rms), gate->minimum - GATE_OVER_ROOM_DB);
  learner->loudest_db = mlsa_max(db, learner->loudest_db);
  if (VIEWS - learner->views_left >= SETTLING_VIEWS) {
    learner->quietest_db = mlsa_min(db, learner->quietest_db);
  }
  if (--learner->views_left > 0) return false;
  learner->failed = mlsa_learner_gate_db(learner) > gate->maximum ||
                    learner->loudest_db - learner->quietest_db > ROOM_SWING_DB;
  return true;
}

float mlsa_learner_gate_db(const MlsaLearner* learner) {
  return ceilf(learner->loudest_db + GATE_OVER_ROOM_DB);
}
