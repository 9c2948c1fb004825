// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/model/memory.h"

#include <string.h>

static int count_changes(const MlsaGesture* gesture) {
  int count = 0;
  for (int control = 0; control < MLSA_UNDOABLE_CONTROLS; ++control) {
    count += gesture->changed[control];
  }
  return count;
}

// As many gestures as fit: first those that can be undone, from the latest, then those to redo.
static void write_history(const MlsaUndo* undo, MlsaMemory* memory) {
  int room = MLSA_REMEMBERED_CHANGES;
  int first = undo->done;
  int end = undo->done;
  while (first > 0 && count_changes(&undo->gestures[first - 1]) <= room) {
    room -= count_changes(&undo->gestures[--first]);
  }
  while (end < undo->count && count_changes(&undo->gestures[end]) <= room) {
    room -= count_changes(&undo->gestures[end++]);
  }
  memory->undone = (uint8_t)(end - undo->done);
  for (const MlsaGesture* gesture = undo->gestures + first; gesture < undo->gestures + end;
       ++gesture) {
    const int start = memory->change_count;
    for (int control = 0; control < MLSA_UNDOABLE_CONTROLS; ++control) {
      if (!gesture->changed[control]) continue;
      memory->changes[memory->change_count] =
          (MlsaRememberedChange){(int16_t)control, (int16_t)(memory->change_count == start),
                                 gesture->values[0][control], gesture->values[1][control]};
      ++memory->change_count;
    }
  }
}

MlsaMemory mlsa_memory_of(const MlsaModel* model) {
  MlsaMemory memory = {.preset = (int32_t)model->values[MLSA_OWN_PRESET],
                       .chosen_scale = (uint8_t)model->chosen_scale,
                       .preset_scale = (uint8_t)model->preset_scale,
                       .dismissed = (uint8_t)model->dismissed,
                       .dismissed_for = (uint8_t)model->dismissed_for,
                       .wants_wiring = model->wants_wiring};
  for (unsigned input = 0; input < MLSA_INPUTS; ++input) {
    if (model->inputs[input].heard) memory.heard |= (uint8_t)(1U << input);
  }
  write_history(&model->undo, &memory);
  return memory;
}

static bool is_well_formed(const MlsaMemory* memory) {
  bool fine = memory->change_count <= MLSA_REMEMBERED_CHANGES && memory->chosen_scale < MLSA_SCALES;
  for (int i = 0; fine && i < memory->change_count; ++i) {
    fine = memory->changes[i].control >= 0 && memory->changes[i].control < MLSA_UNDOABLE_CONTROLS;
  }
  return fine;
}

static void read_history(const MlsaMemory* memory, MlsaUndo* undo) {
  for (const MlsaRememberedChange* change = memory->changes;
       change < memory->changes + memory->change_count; ++change) {
    if (change->starts_gesture) mlsa_undo_close(undo);
    mlsa_undo_note(undo, change->control, change->before, change->after);
  }
  mlsa_undo_close(undo);
  for (int i = 0; i < memory->undone; ++i) mlsa_undo_step(undo, false);
}

void mlsa_memory_recall(MlsaModel* model, const void* body, uint32_t size) {
  MlsaMemory memory;
  if (size != sizeof memory || model->undo.count > 0) return;
  memcpy(&memory, body, sizeof memory);
  if (!is_well_formed(&memory)) return;
  mlsa_model_store(model, MLSA_OWN_PRESET, (float)memory.preset);
  model->chosen_scale = (MlsaScaleKind)memory.chosen_scale;
  model->preset_scale = (MlsaScaleKind)memory.preset_scale;
  model->dismissed = memory.dismissed;
  model->dismissed_for = memory.dismissed_for;
  model->wants_wiring = memory.wants_wiring != 0;
  for (unsigned input = 0; input < MLSA_INPUTS; ++input) {
    model->inputs[input].heard |= (memory.heard & 1U << input) != 0;
  }
  read_history(&memory, &model->undo);
  model->stale = MLSA_STALE_ALL;
}
