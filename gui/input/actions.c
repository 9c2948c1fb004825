// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/input/actions.h"

#include <stdio.h>

#include "gui/model/buttons.h"
#include "gui/model/music.h"
#include "gui/model/presets.h"

static void complain(MlsaEditor* self) {
  const MlsaModel* model = &self->model;
  const int control = self->typing;
  const MlsaPort* row = mlsa_model_row(model, control);
  if (control == MLSA_PORT_ALPHA) {
    snprintf(self->complaint, sizeof self->complaint,
             "Cannot read \"%s\" as a formant shift. Type semitones, such as -3 or 5 st.",
             self->typed.text);
  } else {
    snprintf(self->complaint, sizeof self->complaint,
             "Cannot read \"%s\" as a value of %s. Type a number from %s to %s.", self->typed.text,
             row->name, mlsa_value_label(model, control, row->minimum).text,
             mlsa_value_label(model, control, row->maximum).text);
  }
}

bool mlsa_action_accept_typed(MlsaEditor* editor) {
  if (editor->typing == MLSA_ON_NOTHING || !editor->typed.text[0]) return true;
  float value = 0;
  if (!mlsa_value_read(&editor->model, editor->typing, editor->typing_alpha, editor->typed.text,
                       &value)) {
    complain(editor);
    return false;
  }
  mlsa_model_change(&editor->model, editor->typing, value);
  mlsa_undo_close(&editor->model.undo);
  return true;
}

void mlsa_action_stop_typing(MlsaEditor* editor) {
  editor->typing = MLSA_ON_NOTHING;
  editor->typing_alpha = false;
  editor->typed = (MlsaLabel){""};
  editor->caret = 0;
}

void mlsa_action_activate(MlsaEditor* editor, const MlsaWidget* widget) {
  MlsaModel* model = &editor->model;
  const int control = widget->control;
  if (mlsa_widget_is_number(widget)) editor->typing = control;
  if (widget->kind == MLSA_BUTTON) mlsa_button_press(model, control);
  if (control == MLSA_OWN_PRESET) {
    MlsaError error;
    if (!mlsa_presets_read_sounds(model, &error)) {
      snprintf(editor->complaint, sizeof editor->complaint, "%s", error.text);
    }
  }
  if (widget->kind == MLSA_MENU) {
    mlsa_menu_open(&editor->menu, model, widget, editor->layout.window);
  }
  if (widget->kind == MLSA_FILE_BUTTON) {
    mlsa_browser_open(&editor->browser, editor->layout.display, model->file);
  }
  if (control == MLSA_OWN_SCALE_KEYS) mlsa_music_toggle_note(model, (int)model->values[control]);
  if (widget->row->steps == MLSA_TOGGLE) {
    mlsa_model_change(model, control, 1 - model->values[control]);
  }
}

void mlsa_action_nudge(MlsaEditor* editor, int control, int steps, bool fine) {
  MlsaModel* model = &editor->model;
  if (control != editor->nudged) mlsa_undo_close(&model->undo);
  editor->nudged = control;
  if (control == MLSA_OWN_PRESET) {
    mlsa_button_press(model, steps > 0 ? MLSA_OWN_PREVIOUS : MLSA_OWN_NEXT);
  } else if (control == MLSA_OWN_COMPARE) {
    if ((steps > 0) != (model->values[control] > 0)) mlsa_button_press(model, control);
  } else if (mlsa_control(control)->maximum > mlsa_control(control)->minimum) {
    mlsa_model_change(model, control, mlsa_value_nudged(model, control, steps, fine));
  }
}
