// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/model/model.h"

#include <string.h>

#include "dsp/cepstrum/warp.h"

void mlsa_model_init(MlsaModel* model, const MlsaLink* link) {
  *model = (MlsaModel){.link = *link,
                       .view.rate_hz = MLSA_REFERENCE_RATE_HZ,
                       .trace = mlsa_trace_start(),
                       .stale = MLSA_STALE_ALL};
  for (int control = 0; control < MLSA_CONTROLS; ++control) {
    model->values[control] = mlsa_model_row(model, control)->initial;
  }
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

static void tell_plugin(const MlsaModel* self, int control) {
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
  return fabsf(model->values[control] - value) <= 1e-6F * (row->maximum - row->minimum) + 1e-5F;
}

void mlsa_model_undo(MlsaModel* model, bool forward) {
  const MlsaGesture* gesture = mlsa_undo_step(&model->undo, forward);
  for (int control = 0; gesture && control < MLSA_UNDOABLE_CONTROLS; ++control) {
    if (!gesture->changed[control] ||
        !mlsa_model_stands_at(model, control, gesture->values[!forward][control])) {
      continue;
    }
    mlsa_model_store(model, control, gesture->values[forward][control]);
    mlsa_model_touch(model, control, true);
    tell_plugin(model, control);
    mlsa_model_touch(model, control, false);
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
