#include "gui/input.h"

#include "gui/model/buttons.h"

void mlsa_editor_end_typing(MlsaEditor* editor, bool accepted) {
  float value = 0;
  if (editor->typing != MLSA_ON_NOTHING && accepted &&
      mlsa_value_read(&editor->model, editor->typing, editor->typing_alpha, editor->typed.text,
                      &value)) {
    mlsa_model_change(&editor->model, editor->typing, value);
    mlsa_undo_close(&editor->model.undo);
  }
  editor->typing = MLSA_ON_NOTHING;
  editor->typing_alpha = false;
  editor->typed = (MlsaLabel){""};
  editor->caret = 0;
}

void mlsa_editor_activate(MlsaEditor* editor, const MlsaWidget* widget) {
  MlsaModel* model = &editor->model;
  const int control = widget->control;
  if (mlsa_widget_is_number(widget)) editor->typing = control;
  if (widget->kind == MLSA_BUTTON) mlsa_button_press(model, control);
  if (widget->kind == MLSA_MENU) {
    mlsa_menu_open(&editor->menu, model, widget, editor->layout.window);
  }
  if (widget->kind == MLSA_FILE_BUTTON) {
    mlsa_browser_open(&editor->browser, editor->layout.display, model->file);
  }
  if (mlsa_control(control)->steps == MLSA_TOGGLE) {
    mlsa_model_change(model, control, 1 - model->values[control]);
  }
}

// Nudges of one control in a row are undone together.
void mlsa_editor_nudge(MlsaEditor* editor, int control, int steps, bool fine) {
  MlsaModel* model = &editor->model;
  if (control != editor->nudged) mlsa_undo_close(&model->undo);
  editor->nudged = control;
  if (control == MLSA_OWN_PRESET) {
    mlsa_button_press(model, steps > 0 ? MLSA_OWN_PREVIOUS : MLSA_OWN_NEXT);
  } else if (mlsa_control(control)->maximum > mlsa_control(control)->minimum) {
    mlsa_model_change(model, control,
                      mlsa_value_nudged(control, model->values[control], steps, fine));
  }
}

bool mlsa_editor_wants_keys(const MlsaEditor* editor) {
  return editor->engaged || editor->typing != MLSA_ON_NOTHING || editor->browser.open ||
         editor->menu.count > 0;
}

static bool dispatch(MlsaEditor* self, const MlsaEvent* event) {
  const bool is_key = event->kind == MLSA_EVENT_KEY;
  const bool covered = self->menu.count > 0 || self->browser.open;
  if (is_key && event->control && covered) return false;
  if (event->kind == MLSA_EVENT_PRESS) self->covered = covered;
  if (event->kind == MLSA_EVENT_DOUBLE_PRESS && self->covered) {
    return true;  // not on what lay under
  }
  if (self->menu.count > 0) {
    mlsa_menu_handle(&self->menu, &self->model, event);
  } else if (self->browser.open) {
    mlsa_browser_handle(&self->browser, &self->model, self->layout.display, event);
  } else if (is_key) {
    self->model.stale = MLSA_STALE_ALL;
    return mlsa_keys_handle(self, event);
  } else {
    mlsa_pointer_handle(self, event);
  }
  return true;
}

bool mlsa_editor_handle(MlsaEditor* editor, const MlsaEvent* event) {
  const bool press = event->kind == MLSA_EVENT_PRESS || event->kind == MLSA_EVENT_RIGHT_PRESS;
  if (press || event->kind == MLSA_EVENT_DOUBLE_PRESS) {
    editor->nudged = MLSA_ON_NOTHING;
    mlsa_undo_close(&editor->model.undo);
  }
  if (editor->model.stale == MLSA_STALE_ALL) {
    mlsa_editor_resize(editor, editor->layout.window.width, editor->layout.window.height);
  }
  editor->engaged = (editor->engaged || press) && event->kind != MLSA_EVENT_LEAVE;
  const bool taken = dispatch(editor, event);
  editor->engaged &= taken;
  if (editor->dragged == MLSA_ON_NOTHING && editor->nudged == MLSA_ON_NOTHING) {
    mlsa_undo_close(&editor->model.undo);
  }
  return taken;
}
