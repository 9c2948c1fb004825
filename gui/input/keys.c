// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/input/keys.h"

#include <ctype.h>

#include "gui/input/actions.h"
#include "gui/model/typing.h"

static void move_focus(MlsaEditor* self, int step) {
  const MlsaLayout* layout = &self->layout;
  const MlsaWidget* from = mlsa_layout_find(layout, self->focused);
  const int count = layout->widget_count;
  const int next = from ? ((int)(from - layout->widgets) + step + count) % count : 0;
  self->focused = layout->widgets[next].control;
  self->focus_shown = self->engaged = true;
}

// Carla keeps Escape for itself, so Backspace with nothing left to erase cancels too.
static void type(MlsaEditor* self, const MlsaEvent* event) {
  const int key = event->key;
  const int control = self->typing;
  const bool accepts =
      key == MLSA_KEY_ENTER || key == MLSA_KEY_TAB || key == MLSA_KEY_UP || key == MLSA_KEY_DOWN;
  const bool cancels =
      key == MLSA_KEY_ESCAPE || (key == MLSA_KEY_BACKSPACE && !self->typed.text[0]);
  if (!accepts && !cancels) {
    mlsa_typing_edit(self->typed.text, sizeof self->typed.text, &self->caret, event);
    return;
  }
  if (accepts && !mlsa_action_accept_typed(self)) return;  // it stays, to be corrected
  mlsa_action_stop_typing(self);
  if (key == MLSA_KEY_TAB) {
    move_focus(self, event->shift ? -1 : 1);
    const MlsaWidget* next = mlsa_layout_find(&self->layout, self->focused);
    if (mlsa_widget_is_number(next)) mlsa_action_activate(self, next);
  } else if (key == MLSA_KEY_UP || key == MLSA_KEY_DOWN) {
    mlsa_action_nudge(self, control, key == MLSA_KEY_UP ? 1 : -1, event->shift);
    self->focus_shown = self->engaged = true;
  } else {
    self->engaged = self->focus_shown;
  }
}

static bool take_shortcut(MlsaEditor* self, const MlsaEvent* event) {
  const int letter = tolower(event->key);
  if (letter != 'z' && letter != 'y') return false;
  if (self->typing != MLSA_ON_NOTHING) {
    mlsa_action_stop_typing(self);
  } else if (self->dragged == MLSA_ON_NOTHING) {
    mlsa_model_undo(&self->model, letter == 'y' || event->shift);
  }
  return true;
}

bool mlsa_keys_handle(MlsaEditor* editor, const MlsaEvent* event) {
  const int key = event->key;
  const int steps = (key == MLSA_KEY_UP || key == MLSA_KEY_RIGHT) -
                    (key == MLSA_KEY_DOWN || key == MLSA_KEY_LEFT);
  const MlsaWidget* widget = mlsa_layout_find(&editor->layout, editor->focused);
  if (steps == 0) {
    editor->nudged = MLSA_ON_NOTHING;
    if (editor->dragged == MLSA_ON_NOTHING) mlsa_undo_close(&editor->model.undo);
  }
  if (event->control) return take_shortcut(editor, event);
  if (editor->typing != MLSA_ON_NOTHING) {
    type(editor, event);
  } else if (key == MLSA_KEY_TAB) {
    move_focus(editor, event->shift ? -1 : 1);
  } else if (widget && steps != 0 && editor->dragged == MLSA_ON_NOTHING) {
    mlsa_action_nudge(editor, widget->control, steps, event->shift);
    editor->focus_shown = true;
  } else if (widget && key == MLSA_KEY_ENTER && editor->focus_shown) {
    mlsa_action_activate(editor, widget);
  } else {
    return false;
  }
  return true;
}
