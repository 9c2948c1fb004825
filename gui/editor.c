// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/editor.h"

#include "gui/input/keys.h"
#include "gui/input/pointer.h"
#include "gui/model/presets.h"
#include "gui/painting.h"
#include "gui/panels/question_view.h"

void mlsa_editor_init(MlsaEditor* editor, const MlsaLink* link) {
  *editor = (MlsaEditor){.hovered = MLSA_ON_NOTHING,
                         .dragged = MLSA_ON_NOTHING,
                         .played_key = -1,
                         .typing = MLSA_ON_NOTHING,
                         .focused = MLSA_ON_NOTHING,
                         .nudged = MLSA_ON_NOTHING};
  mlsa_model_init(&editor->model, link);
  mlsa_presets_read_sounds(&editor->model, &(MlsaError){""});
  mlsa_editor_resize(editor, MLSA_WIDTH, MLSA_HEIGHT);
}

void mlsa_editor_destroy(MlsaEditor* editor) {
  mlsa_pointer_handle(editor, &(MlsaEvent){.kind = MLSA_EVENT_RELEASE});
  mlsa_browser_close(&editor->browser);
  mlsa_store_forget(&editor->model.sounds);
}

void mlsa_editor_resize(MlsaEditor* editor, float width, float height) {
  mlsa_layout(&editor->layout, &editor->model, width, height);
  editor->model.stale = MLSA_STALE_ALL;
}

MlsaBox mlsa_editor_paint(MlsaEditor* editor, cairo_t* cr) {
  MlsaLayout* layout = &editor->layout;
  const bool all =
      editor->model.stale == MLSA_STALE_ALL || editor->menu.count > 0 || editor->question.ask;
  editor->model.stale = MLSA_STALE_NOTHING;
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_BEVEL);
  if (all) {
    mlsa_layout(layout, &editor->model, layout->window.width, layout->window.height);
    mlsa_paint_surroundings(editor, cr);
  }
  mlsa_paint_display(editor, cr);
  if (editor->menu.count > 0) mlsa_menu_paint(&editor->menu, cr);
  if (editor->question.ask) mlsa_question_paint(&editor->question, cr, layout->window);
  return all ? layout->window : layout->display;
}

static bool is_covered(const MlsaEditor* self) {
  return self->menu.count > 0 || self->browser.open || self->question.ask;
}

bool mlsa_editor_wants_keys(const MlsaEditor* editor) {
  return editor->engaged || editor->typing != MLSA_ON_NOTHING || is_covered(editor);
}

bool mlsa_editor_wants_text(const MlsaEditor* editor) {
  return mlsa_question_takes_name(&editor->question) ||
         mlsa_menu_seeks(&editor->menu, &editor->model);
}

static bool dispatch(MlsaEditor* self, const MlsaEvent* event) {
  const bool is_key = event->kind == MLSA_EVENT_KEY;
  const bool covered = is_covered(self);
  if (is_key && event->control && covered) return false;
  if (event->kind == MLSA_EVENT_PRESS) self->covered = covered;
  if (event->kind == MLSA_EVENT_DOUBLE_PRESS && self->covered && self->menu.count == 0) {
    return true;  // not on what lay under
  }
  if (self->menu.count > 0) {
    const MlsaAsk ask = mlsa_menu_handle(&self->menu, &self->model, event);
    if (ask) mlsa_question_open(&self->question, &self->model, ask);
  } else if (self->question.ask) {
    mlsa_question_handle(&self->question, &self->model, self->layout.window, event);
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
  if (press || event->kind == MLSA_EVENT_KEY) editor->complaint[0] = '\0';
  if (event->kind != MLSA_EVENT_MOVE && !editor->model.undo.open) {
    // An edit keeps the name of the preset that it starts from, also if the host loaded that.
    mlsa_presets_adopt(&editor->model, mlsa_presets_current(&editor->model));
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
