// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/model/model.h"

#include <stdio.h>
#include <string.h>

#include "dsp/cepstrum/warp.h"
#include "gui/model/compare.h"

void mlsa_model_init(MlsaModel* model, const MlsaLink* link) {
  *model = (MlsaModel){.link = *link,
                       .view.rate_hz = MLSA_REFERENCE_RATE_HZ,
                       .trace = mlsa_trace_start(),
                       .stale = MLSA_STALE_ALL};
  for (int control = 0; control < MLSA_CONTROLS; ++control) {
    model->values[control] = mlsa_model_row(model, control)->initial;
  }
  model->chosen_timing = model->values[mlsa_model_timing_port(model)];
}

const MlsaPort* mlsa_model_row(const MlsaModel* model, int control) {
  return control < MLSA_PORT_COUNT ? mlsa_plugin_row(model->link.plugin, (MlsaPortId)control)
                                   : mlsa_control(control);
}

bool mlsa_model_store(MlsaModel* model, int control, float value) {
  value = mlsa_port_conform(mlsa_model_row(model, control), value);
  if (value == model->values[control]) return false;
  model->values[control] = value;
  model->stale = MLSA_STALE_ALL;
  return true;
}

const char* mlsa_model_chosen_file(const MlsaModel* model) {
  const char* path = mlsa_known_files_path(&model->known_files, model->values[MLSA_OWN_FILE]);
  return path ? path : "";
}

static void tell_plugin(const MlsaModel* self, int control) {
  if (control == MLSA_OWN_FILE) {
    MlsaSetting file = {.id = MLSA_PORT_FILE};
    snprintf(file.text, sizeof file.text, "%s", mlsa_model_chosen_file(self));
    mlsa_link_set(&self->link, &file);
  }
  if (control >= MLSA_PORT_COUNT) return;
  mlsa_link_set(&self->link,
                &(MlsaSetting){.id = (MlsaPortId)control, .number = self->values[control]});
}

void mlsa_model_set(MlsaModel* model, int control, float value) {
  const float before = model->values[control];
  if (!mlsa_model_store(model, control, value) || control >= MLSA_UNDOABLE_CONTROLS) return;
  mlsa_undo_note(&model->undo, control, before, model->values[control]);
  tell_plugin(model, control);
}

bool mlsa_model_stands_at(const MlsaModel* model, int control, float value) {
  const MlsaPort* row = mlsa_control(control);
  if (row->steps != MLSA_CONTINUOUS) return model->values[control] == value;
  return fabsf(model->values[control] - value) <= 1e-5F * (row->maximum - row->minimum + 1);
}

// A path that only an earlier editor knew cannot be given back.
void mlsa_model_put(MlsaModel* model, int control, float value) {
  if (control == MLSA_OWN_FILE && !mlsa_known_files_path(&model->known_files, value)) return;
  if (!mlsa_model_store(model, control, value)) return;
  mlsa_model_touch(model, control, true);
  tell_plugin(model, control);
  mlsa_model_touch(model, control, false);
}

float mlsa_model_file_id(MlsaModel* model, const char* path) {
  return mlsa_known_files_add(&model->known_files, path, model->other.values[MLSA_OWN_FILE]);
}

void mlsa_model_open_file(MlsaModel* model, const char* path) {
  const float id = mlsa_model_file_id(model, path);
  if (id == model->values[MLSA_OWN_FILE]) tell_plugin(model, MLSA_OWN_FILE);
  mlsa_model_set(model, MLSA_OWN_FILE, id);
}

void mlsa_model_undo(MlsaModel* model, bool forward) {
  const MlsaGesture* gesture = mlsa_undo_step(&model->undo, forward);
  if (!gesture || mlsa_compare_undo(model, gesture, forward)) return;
  for (int control = 0; control < MLSA_UNDOABLE_CONTROLS; ++control) {
    if (gesture->changed[control] &&
        mlsa_model_stands_at(model, control, gesture->values[!forward][control])) {
      mlsa_model_put(model, control, gesture->values[forward][control]);
    }
  }
}

void mlsa_model_touch(const MlsaModel* model, int control, bool grabbed) {
  if (control < MLSA_PORT_COUNT) mlsa_link_touch(&model->link, (MlsaPortId)control, grabbed);
}

void mlsa_model_change(MlsaModel* model, int control, float value) {
  mlsa_model_touch(model, control, true);
  mlsa_model_set(model, control, value);
  mlsa_model_touch(model, control, false);
}

bool mlsa_model_has(const MlsaModel* model, MlsaPortId id) {
  return mlsa_plugin_index(model->link.plugin, id) >= 0;
}

bool mlsa_model_is(const MlsaModel* model, MlsaPortId id, int value) {
  return (int)model->values[id] == value && mlsa_model_has(model, id);
}

MlsaCepstrum mlsa_model_frame(const MlsaModel* model) {
  const bool literal = mlsa_model_is(model, MLSA_PORT_LITERAL_ALPHA, true);
  MlsaCepstrum frame = {
      .alpha =
          mlsa_warp_control_alpha(model->values[MLSA_PORT_ALPHA], literal, model->view.rate_hz),
      .order = MLSA_FRAME_CONTROLS - 1,
  };
  memcpy(frame.c, model->values + MLSA_PORT_C0, MLSA_FRAME_CONTROLS * sizeof(float));
  return frame;
}
