// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/model/memory.h"

#include <stdio.h>
#include <string.h>

enum { HISTORY_PAGE, OTHER_SETTING_PAGE };

static int count_changes(const MlsaGesture* gesture) {
  int count = 0;
  for (int control = 0; control < MLSA_UNDOABLE_CONTROLS; ++control) {
    count += gesture->changed[control];
  }
  return count;
}

// As many gestures as fit: first those that can be undone, from the latest, then those to redo.
static void write_history(const MlsaUndo* undo, MlsaHistoryPage* memory) {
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

static MlsaHistoryPage history_of(const MlsaModel* model) {
  MlsaHistoryPage memory = {.page = HISTORY_PAGE,
                            .chosen_timing = (uint16_t)model->chosen_timing,
                            .preset = (int32_t)model->values[MLSA_OWN_PRESET],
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

MlsaMemory mlsa_memory_of(const MlsaModel* model) {
  MlsaMemory memory = {
      history_of(model),
      {OTHER_SETTING_PAGE, model->other.exists, .slot = (uint16_t)model->values[MLSA_OWN_COMPARE]}};
  memcpy(memory.other.values, model->other.values, sizeof memory.other.values);
  const char* file = mlsa_known_files_path(&model->known_files, model->other.values[MLSA_OWN_FILE]);
  snprintf(memory.other.file, sizeof memory.other.file, "%s", file ? file : "");
  return memory;
}

static void leave_page(const MlsaModel* model, const void* page, const void* sent, uint32_t size) {
  if (memcmp(page, sent, size) != 0) mlsa_link_remember(&model->link, page, size);
}

void mlsa_memory_leave(const MlsaModel* model, MlsaMemory* sent) {
  const MlsaMemory memory = mlsa_memory_of(model);
  leave_page(model, &memory.history, &sent->history, sizeof memory.history);
  leave_page(model, &memory.other, &sent->other, sizeof memory.other);
  *sent = memory;
}

static bool is_well_formed(const MlsaHistoryPage* memory) {
  bool fine = memory->change_count <= MLSA_REMEMBERED_CHANGES && memory->chosen_scale < MLSA_SCALES;
  for (int i = 0; fine && i < memory->change_count; ++i) {
    fine = memory->changes[i].control >= 0 && memory->changes[i].control < MLSA_UNDOABLE_CONTROLS;
  }
  return fine;
}

static void read_history(const MlsaHistoryPage* memory, MlsaUndo* undo) {
  for (const MlsaRememberedChange* change = memory->changes;
       change < memory->changes + memory->change_count; ++change) {
    if (change->starts_gesture) mlsa_undo_close(undo);
    mlsa_undo_note(undo, change->control, change->before, change->after);
  }
  mlsa_undo_close(undo);
  for (int i = 0; i < memory->undone; ++i) mlsa_undo_step(undo, false);
}

static void recall_history(MlsaModel* model, const void* body) {
  MlsaHistoryPage memory;
  memcpy(&memory, body, sizeof memory);
  if (!is_well_formed(&memory)) return;
  mlsa_model_store(model, MLSA_OWN_PRESET, (float)memory.preset);
  model->chosen_timing = memory.chosen_timing;
  model->chosen_scale = (MlsaScaleKind)memory.chosen_scale;
  model->preset_scale = (MlsaScaleKind)memory.preset_scale;
  model->dismissed = memory.dismissed;
  model->dismissed_for = memory.dismissed_for;
  model->wants_wiring = memory.wants_wiring != 0;
  for (unsigned input = 0; input < MLSA_INPUTS; ++input) {
    model->inputs[input].heard |= (memory.heard & 1U << input) != 0;
  }
  read_history(&memory, &model->undo);
}

static void recall_other_setting(MlsaModel* model, const void* body) {
  MlsaOtherSettingPage memory;
  memcpy(&memory, body, sizeof memory);
  memory.file[sizeof memory.file - 1] = '\0';
  model->other.exists = memory.exists != 0;
  memcpy(model->other.values, memory.values, sizeof memory.values);
  model->other.values[MLSA_OWN_FILE] = mlsa_model_file_id(model, memory.file);
  mlsa_model_store(model, MLSA_OWN_COMPARE, memory.slot);
}

void mlsa_memory_recall(MlsaModel* model, const void* body, uint32_t size) {
  if (size == sizeof(MlsaHistoryPage) && model->undo.count == 0) recall_history(model, body);
  if (size == sizeof(MlsaOtherSettingPage) && !model->other.exists) {
    recall_other_setting(model, body);
  }
  model->stale = MLSA_STALE_ALL;
}
