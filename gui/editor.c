// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/editor.h"

#include "gui/input/keys.h"
#include "gui/input/pointer.h"
#include "gui/model/presets.h"
#include "gui/painting.h"

void mlsa_editor_init(MlsaEditor* editor, const MlsaLink* link) {
  *editor = (MlsaEditor){.hovered = MLSA_ON_NOTHING,
                         .dragged = MLSA_ON_NOTHING,
                         .played_key = -1,
                         .typing = MLSA_ON_NOTHING,
                         .focused = MLSA_ON_NOTHING,
                         .nudged = MLSA_ON_NOTHING};
  mlsa_model_init(&editor->model, link);
  mlsa_editor_resize(editor, MLSA_WIDTH, MLSA_HEIGHT);
}

void mlsa_editor_destroy(MlsaEditor* editor) {
  mlsa_pointer_handle(editor, &(MlsaEvent){.kind = MLSA_EVENT_RELEASE});
  mlsa_browser_close(&editor->browser);
}

void mlsa_editor_resize(MlsaEditor* editor, float width, float height) {
  mlsa_layout(&editor->layout, &editor->model, width, height);
  editor->model.stale = MLSA_STALE_ALL;
}

MlsaBox mlsa_editor_paint(MlsaEditor* editor, cairo_t* cr) {
  MlsaLayout* layout = &editor->layout;
  const bool all = editor->model.stale == MLSA_STALE_ALL || editor->menu.count > 0;
  editor->model.stale = MLSA_STALE_NOTHING;
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_BEVEL);
  if (all) {
    mlsa_layout(layout, &editor->model, layout->window.width, layout->window.height);
    mlsa_paint_surroundings(editor, cr);
  }
  mlsa_paint_display(editor, cr);
  if (editor->menu.count > 0) mlsa_menu_paint(&editor->menu, cr);
  return all ? layout->window : layout->display;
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
  if (press || event->kind == MLSA_EVENT_KEY) editor->complaint[0] = '\0';
  if (event->kind != MLSA_EVENT_MOVE && !editor->model.undo.open) {
    // An edit keeps the name of the preset that it starts from, also if the host loaded that.
    mlsa_model_store(&editor->model, MLSA_OWN_PRESET, (float)mlsa_presets_current(&editor->model));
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
