// SPDX-License-Identifier: GPL-2.0-or-later
// SPDX-License-Identifier: GPL-2.0-or-later

#include "tests/formats/vst3_changes.h"

#include <stdlib.h>

static v3_param_id V3_API get_id(void* self) {
  return ((Change*)self)->id;
}

static int32_t V3_API count_points(void* self) {
  return ((Change*)self)->count;
}

static v3_result V3_API get_point(void* self, int32_t index, int32_t* time, double* value) {
  *time = ((Change*)self)->times[index];
  *value = ((Change*)self)->values[index];
  return V3_OK;
}

// As hosts that keep normalised values in single precision do.
static v3_result V3_API add_point(void* change, int32_t time, double value, int32_t* index) {
  Change* self = change;
  if (self->count == MAX_EVENTS) abort();
  *index = self->count++;
  self->times[*index] = time;
  self->values[*index] = (float)value;
  return V3_OK;
}

// The queues are in the order of their first points.
Change* queue_for(Changes* changes, v3_param_id id) {
  static const struct v3_param_value_queue QUEUE = {.get_param_id = get_id,
                                                    .get_point_count = count_points,
                                                    .get_point = get_point,
                                                    .add_point = add_point};
  for (Change* change = changes->at; change < changes->at + changes->count; ++change) {
    if (change->id == id) return change;
  }
  if (changes->count == MAX_QUEUES) abort();
  Change* change = &changes->at[changes->count++];
  change->queue = &QUEUE;
  change->id = id;
  change->count = 0;
  return change;
}

void add_change(Changes* changes, v3_param_id id, int time, double value) {
  add_point(queue_for(changes, id), time, value, &(int32_t){0});
}

static int32_t V3_API count_changes(void* self) {
  return ((Changes*)self)->count;
}

static struct v3_param_value_queue** V3_API get_change(void* self, int32_t index) {
  return (void*)&((Changes*)self)->at[index];
}

// NOLINTNEXTLINE(readability-non-const-parameter)
static struct v3_param_value_queue** V3_API add_queue(void* self, v3_param_id* id, int32_t* index) {
  Change* change = queue_for(self, *id);
  *index = (int32_t)(change - ((Changes*)self)->at);
  return (void*)change;
}

void start_changes(Changes* changes) {
  static const struct v3_param_changes CHANGES = {
      .get_param_count = count_changes, .get_param_data = get_change, .add_param_data = add_queue};
  changes->changes = &CHANGES;
  changes->count = 0;
}
