// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/painting.h"

#include <ctype.h>

#include "gui/drawing/widgets.h"
#include "gui/help.h"
#include "gui/panels/browser_view.h"
#include "gui/panels/display.h"

static void paint_title(cairo_t* cr, const MlsaPanel* panel, float height) {
  MlsaLabel title = {""};
  for (size_t i = 0; panel->title[i]; ++i) title.text[i] = (char)toupper(panel->title[i]);
  MlsaBox inside = mlsa_box_inset(panel->box, 11, 0);
  mlsa_paint_text(
      cr, mlsa_box_cut_top(&inside, height), title.text,
      (MlsaTextStyle){MLSA_SMALL_TEXT, mlsa_tint_colour(panel->tint), MLSA_ALIGN_LEFT, true});
}

// Those on the display, or the others.
static void paint_widgets(const MlsaEditor* editor, cairo_t* cr, bool on_display) {
  const MlsaLayout* layout = &editor->layout;
  for (const MlsaWidget* widget = layout->widgets; widget < layout->widgets + layout->widget_count;
       ++widget) {
    if (mlsa_box_has(layout->display, widget->box.x, widget->box.y) != on_display) continue;
    const MlsaWidgetState state = {widget->control == editor->hovered,
                                   widget->control == editor->focused && editor->focus_shown,
                                   editor->caret,
                                   widget->control == editor->typing ? editor->typed.text : NULL};
    mlsa_widget_paint(cr, &editor->model, widget, state);
  }
}

void mlsa_paint_surroundings(const MlsaEditor* editor, cairo_t* cr) {
  const MlsaLayout* layout = &editor->layout;
  mlsa_paint_with(cr, MLSA_COLOUR_WINDOW);
  cairo_paint(cr);
  mlsa_paint_text(cr, mlsa_box_inset(layout->header, 2, 0), editor->model.link.plugin->name,
                  (MlsaTextStyle){MLSA_LARGE_TEXT, MLSA_COLOUR_TEXT, MLSA_ALIGN_LEFT, true});
  for (int i = 0; i < layout->panel_count; ++i) {
    mlsa_paint_box(cr, layout->panels[i].box, 6, MLSA_COLOUR_PANEL);
    paint_title(cr, &layout->panels[i], 32);
  }
  for (int i = 0; i < layout->caption_count; ++i) {
    paint_title(cr, &layout->captions[i], layout->captions[i].box.height);
  }
  paint_widgets(editor, cr, false);
  const MlsaColour colour = editor->complaint[0] ? MLSA_COLOUR_WARNING : MLSA_COLOUR_FAINT;
  char text[MLSA_TEXT_BYTES];
  mlsa_paint_text(cr, mlsa_box_inset(layout->help, 2, 0), mlsa_help_line(editor, text, sizeof text),
                  (MlsaTextStyle){MLSA_TEXT, colour, MLSA_ALIGN_LEFT, false});
}

void mlsa_paint_display(const MlsaEditor* editor, cairo_t* cr) {
  const MlsaLayout* layout = &editor->layout;
  mlsa_paint_box(cr, mlsa_box_inset(layout->display, -1, -1), 0, MLSA_COLOUR_WINDOW);
  if (editor->browser.open) {
    mlsa_browser_paint(&editor->browser, cr, layout->display);
  } else {
    mlsa_display_paint(cr, &editor->model, layout);
    paint_widgets(editor, cr, true);
  }
}
