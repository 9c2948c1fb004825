// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/clap/edits.h"

enum { BEGAN = 1U, EDITED = 2U, HELD = 4U };

void mlsa_clap_edits_gesture(MlsaClapEdits* edits, MlsaParameter parameter, bool begins) {
  if (begins) {
    edits->flags[parameter.id] |= (unsigned)BEGAN | HELD;
  } else {
    edits->flags[parameter.id] &= ~(unsigned)HELD;
  }
}

void mlsa_clap_edits_set(MlsaClapEdits* edits, MlsaParameter parameter, double value) {
  edits->values[parameter.id] = value;
  edits->flags[parameter.id] |= EDITED;
}

void mlsa_clap_edits_discard(MlsaClapEdits* edits) {
  for (clap_id id = 0; id < MLSA_PORT_COUNT; ++id) edits->flags[id] &= ~(unsigned)EDITED;
}

static bool tell_gesture(MlsaClapEdits* self, clap_id id, bool open,
                         const clap_output_events_t* out) {
  if (self->open[id] == open) return true;
  const clap_event_param_gesture_t event = {
      {.size = sizeof event,
       .type = open ? CLAP_EVENT_PARAM_GESTURE_BEGIN : CLAP_EVENT_PARAM_GESTURE_END},
      id};
  if (!out || !out->try_push(out, &event.header)) return false;
  self->open[id] = open;
  return true;
}

static bool tell_value(clap_id id, double value, const clap_output_events_t* out) {
  const clap_event_param_value_t event = {
      .header = {.size = sizeof event, .type = CLAP_EVENT_PARAM_VALUE},
      .param_id = id,
      .note_id = MLSA_ANY,
      .port_index = MLSA_ANY,
      .channel = MLSA_ANY,
      .key = MLSA_ANY,
      .value = value};
  return out && out->try_push(out, &event.header);
}

void mlsa_clap_edits_send(MlsaClapEdits* edits, MlsaBlock* block, const clap_output_events_t* out) {
  for (clap_id id = 0; id < MLSA_PORT_COUNT; ++id) {
    if (edits->flags[id] == 0 && !edits->open[id]) continue;
    const unsigned flags = atomic_fetch_and(&edits->flags[id], HELD);
    const double value = edits->values[id];
    if (flags & EDITED) {
      mlsa_block_set(block, mlsa_parameter_find(block->bridge->plugin, id), value);
    }
    if ((flags & BEGAN && !tell_gesture(edits, id, true, out)) ||
        (flags & EDITED && !tell_value(id, value, out))) {
      edits->flags[id] |= flags & ~(unsigned)HELD;
    } else if (!(flags & HELD)) {
      tell_gesture(edits, id, false, out);
    }
  }
}
