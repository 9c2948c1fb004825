// SPDX-License-Identifier: GPL-2.0-or-later
// SPDX-License-Identifier: GPL-2.0-or-later
// A VST3 host's queues of parameter changes, for one block.
#pragma once

#include "formats/vst3/api.h"

enum { MAX_EVENTS = 2048, MAX_QUEUES = 64 };

// The points of one parameter.
typedef struct {
  const struct v3_param_value_queue* queue;
  v3_param_id id;
  int count;
  int32_t times[MAX_EVENTS];
  double values[MAX_EVENTS];
} Change;

typedef struct {
  const struct v3_param_changes* changes;
  Change at[MAX_QUEUES];
  int count;
} Changes;

void start_changes(Changes* changes);

/// Adds an empty queue if the parameter has none.
Change* queue_for(Changes* changes, v3_param_id id);

void add_change(Changes* changes, v3_param_id id, int time, double value);
