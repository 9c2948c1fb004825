// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/model/compare.h"

#include <string.h>

static bool differs(const MlsaModel* model, int control) {
  const bool is_held = control < MLSA_PORT_COUNT
                           ? mlsa_port_is_in_sounds((MlsaPortId)control) ||
                                 MLSA_PORTS[control].kind == MLSA_NUMBER_PARAMETER
                           : control <= MLSA_OWN_FILE;
  return is_held && !mlsa_model_stands_at(model, control, model->other.values[control]);
}

static void swap(MlsaModel* model) {
  for (int control = 0; control < MLSA_UNDOABLE_CONTROLS; ++control) {
    if (!differs(model, control)) continue;
    const float heard = model->values[control];
    mlsa_model_put(model, control, model->other.values[control]);
    model->other.values[control] = heard;
  }
  mlsa_model_store(model, MLSA_OWN_COMPARE, 1 - model->values[MLSA_OWN_COMPARE]);
}

// Each switch is a gesture of its own, since Undo takes it back by switching again.
void mlsa_compare_switch(MlsaModel* model) {
  if (!model->other.exists) memcpy(model->other.values, model->values, sizeof model->other.values);
  model->other.exists = true;
  swap(model);
  mlsa_undo_close(&model->undo);
  mlsa_undo_note(&model->undo, MLSA_OWN_COMPARE, 0, 1);
  mlsa_undo_close(&model->undo);
}

// The values in its gesture are those of the other setting.
void mlsa_compare_copy(MlsaModel* model) {
  if (!mlsa_compare_differs(model)) return;
  mlsa_undo_close(&model->undo);
  mlsa_undo_note(&model->undo, MLSA_OWN_COPY, 0, 1);
  for (int control = 0; control < MLSA_UNDOABLE_CONTROLS; ++control) {
    if (!differs(model, control)) continue;
    mlsa_undo_note(&model->undo, control, model->other.values[control], model->values[control]);
    model->other.values[control] = model->values[control];
  }
  mlsa_undo_close(&model->undo);
  model->stale = MLSA_STALE_ALL;
}

bool mlsa_compare_differs(const MlsaModel* model) {
  bool any = false;
  for (int control = 0; model->other.exists && control < MLSA_UNDOABLE_CONTROLS; ++control) {
    any = any || (control != MLSA_OWN_PRESET && differs(model, control));
  }
  return any;
}

bool mlsa_compare_undo(MlsaModel* model, const MlsaGesture* gesture, bool forward) {
  const bool switches = gesture->changed[MLSA_OWN_COMPARE];
  const bool copies = gesture->changed[MLSA_OWN_COPY];
  if (switches && model->other.exists) swap(model);
  for (int control = 0; copies && control < MLSA_UNDOABLE_CONTROLS; ++control) {
    if (gesture->changed[control]) model->other.values[control] = gesture->values[forward][control];
  }
  model->stale = MLSA_STALE_ALL;
  return switches || copies;
}
