#include "gui/editor.h"

#include <ctype.h>
#include <stdio.h>

#include "gui/model/presets.h"
#include "gui/panels/browser_view.h"
#include "gui/panels/display.h"

void mlsa_editor_init(MlsaEditor* editor, const MlsaLink* link) {
  *editor = (MlsaEditor){.hovered = MLSA_ON_NOTHING,
                         .dragged = MLSA_ON_NOTHING,
                         .typing = MLSA_ON_NOTHING,
                         .focused = MLSA_ON_NOTHING,
                         .nudged = MLSA_ON_NOTHING};
  mlsa_model_init(&editor->model, link);
  mlsa_editor_resize(editor, MLSA_WIDTH, MLSA_HEIGHT);
}

void mlsa_editor_destroy(MlsaEditor* editor) {
  mlsa_editor_handle(editor, &(MlsaEvent){.kind = MLSA_EVENT_RELEASE});
  mlsa_browser_close(&editor->browser);
}

void mlsa_editor_resize(MlsaEditor* editor, float width, float height) {
  mlsa_layout(&editor->layout, &editor->model, width, height);
  editor->model.stale = MLSA_STALE_ALL;
}

static void paint_panel(cairo_t* cr, const MlsaPanel* panel) {
  mlsa_paint_box(cr, panel->box, 6, MLSA_COLOUR_PANEL);
  MlsaLabel title = {""};
  for (size_t i = 0; panel->title[i]; ++i) title.text[i] = (char)toupper(panel->title[i]);
  MlsaBox inside = mlsa_box_inset(panel->box, 11, 8);
  mlsa_paint_text(
      cr, mlsa_box_cut_top(&inside, 16), title.text,
      (MlsaTextStyle){MLSA_SMALL_TEXT, mlsa_tint_colour(panel->tint), MLSA_ALIGN_LEFT, true});
}

static const char* help_for(const MlsaEditor* self, char* text, size_t size) {
  if (self->typing != MLSA_ON_NOTHING) {
    const char* formant = self->typing_alpha ? "an alpha" : "semitones";
    snprintf(text, size,
             "Type %s, then Enter. Tab goes on to the next control, and a right click cancels.",
             self->typing == MLSA_PORT_ALPHA ? formant : "a value");
    return text;
  }
  const MlsaFactoryPreset* preset =
      mlsa_presets_at(&self->model, mlsa_presets_current(&self->model));
  if (preset && self->hovered >= MLSA_OWN_PRESET && self->hovered <= MLSA_OWN_NEXT) {
    return preset->advice;
  }
  if (self->hovered == MLSA_PORT_ALPHA) {
    return "Moves the formants up or down, and leaves the pitch. Hosts show it as alpha, which "
           "falls as they rise.";
  }
  if (self->hovered == MLSA_PORT_ROOT) {
    snprintf(text, size, "The notes that sound. Click a key for the drone's root, which is %s.",
             mlsa_value_label(MLSA_PORT_ROOT, self->model.values[MLSA_PORT_ROOT]).text);
    return text;
  }
  if (self->hovered == MLSA_ON_GATE) {
    return "The gate: the source counts as silent while its bright bar is under this mark.";
  }
  if (self->hovered == MLSA_ON_NOTHING) {
    return "Drag or scroll a control, with Shift for fine steps. Double-click for its default; "
           "click its value to type one.";
  }
  if (self->hovered != MLSA_ON_GRAPH) return mlsa_control(self->hovered)->comment;
  if (self->model.values[MLSA_OWN_PAGE] == MLSA_PAGE_CURVE) {
    return "Drag to draw the frame, which is added to the filter. The host stores it as c0 to c39.";
  }
  const int control = MLSA_PORT_C0 + self->hovered_bar;
  snprintf(text, size, "%s = %s. Drag across the bars to set them; double-click for 0.",
           MLSA_PORTS[control].name, mlsa_value_label(control, self->model.values[control]).text);
  return text;
}

// Those on the display, or the others.
static void paint_widgets(const MlsaEditor* self, cairo_t* cr, bool on_display) {
  const MlsaLayout* layout = &self->layout;
  for (const MlsaWidget* widget = layout->widgets; widget < layout->widgets + layout->widget_count;
       ++widget) {
    if (mlsa_box_has(layout->display, widget->box.x, widget->box.y) != on_display) continue;
    const MlsaWidgetState state = {
        widget->control == self->hovered, widget->control == self->focused && self->focus_shown,
        self->caret, widget->control == self->typing ? self->typed.text : NULL};
    mlsa_widget_paint(cr, &self->model, widget, state);
  }
}

static void paint_surroundings(const MlsaEditor* self, cairo_t* cr) {
  const MlsaLayout* layout = &self->layout;
  mlsa_paint_with(cr, MLSA_COLOUR_WINDOW);
  cairo_paint(cr);
  mlsa_paint_text(cr, mlsa_box_inset(layout->header, 2, 0), self->model.link.plugin->name,
                  (MlsaTextStyle){MLSA_LARGE_TEXT, MLSA_COLOUR_TEXT, MLSA_ALIGN_LEFT, true});
  for (int i = 0; i < layout->panel_count; ++i) paint_panel(cr, &layout->panels[i]);
  paint_widgets(self, cr, false);
  char text[MLSA_TEXT_BYTES];
  mlsa_paint_text(cr, mlsa_box_inset(layout->help, 2, 0), help_for(self, text, sizeof text),
                  (MlsaTextStyle){MLSA_TEXT, MLSA_COLOUR_FAINT, MLSA_ALIGN_LEFT, false});
}

MlsaBox mlsa_editor_paint(MlsaEditor* editor, cairo_t* cr) {
  MlsaLayout* layout = &editor->layout;
  const bool all = editor->model.stale == MLSA_STALE_ALL || editor->menu.count > 0;
  editor->model.stale = MLSA_STALE_NOTHING;
  cairo_set_line_join(cr, CAIRO_LINE_JOIN_BEVEL);
  if (all) {
    mlsa_layout(layout, &editor->model, layout->window.width, layout->window.height);
    paint_surroundings(editor, cr);
  } else {
    mlsa_paint_box(cr, mlsa_box_inset(layout->display, -1, -1), 0, MLSA_COLOUR_WINDOW);
  }
  if (editor->browser.open) {
    mlsa_browser_paint(&editor->browser, cr, layout->display);
  } else {
    mlsa_display_paint(cr, &editor->model, layout);
    paint_widgets(editor, cr, true);
  }
  if (editor->menu.count > 0) mlsa_menu_paint(&editor->menu, cr);
  return all ? layout->window : layout->display;
}
