// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/panels/display.h"

#include <stdio.h>

#include "gui/drawing/graphs.h"
#include "gui/drawing/meters.h"
#include "gui/drawing/pitch.h"
#include "gui/model/advice.h"
#include "gui/model/effect.h"
#include "gui/model/label.h"
#include "gui/model/status.h"
#include "gui/model/visibility.h"

enum { CORNER = 6 };

// Takes its room off the left of a row.
static void paint_key(cairo_t* cr, MlsaBox* row, const char* name, MlsaColour colour) {
  const MlsaBox dash = mlsa_box_cut_left(row, 20);
  mlsa_paint_box(cr, (MlsaBox){dash.x, dash.y + dash.height / 2 - 1, 14, 2}, 0, colour);
  const MlsaTextStyle style = {MLSA_TEXT, MLSA_COLOUR_FAINT, MLSA_ALIGN_LEFT, false};
  mlsa_box_cut_left(row, roundf(mlsa_paint_text(cr, *row, name, style)) + 16);
}

static void paint_vocoder(cairo_t* cr, const MlsaModel* model, MlsaBox graph, MlsaBox* legend) {
  const bool bars = mlsa_shows_bars(model);
  (bars ? mlsa_graph_bars : mlsa_graph_curves)(cr, model, graph);
  if (mlsa_model_is(model, MLSA_PORT_SOURCE, MLSA_SOURCE_FILE)) {
    const float played = graph.width * mlsa_clamp(model->view.playhead, 0, 1);
    mlsa_paint_box(cr, (MlsaBox){graph.x, graph.y + graph.height - 2, played, 2}, 0,
                   mlsa_tint_colour(MLSA_TINT_SOURCE));
  }
  paint_key(cr, legend, bars ? "Mel-cepstral frame" : "Filter", mlsa_tint_colour(MLSA_TINT_FILTER));
  if (bars || mlsa_model_is(model, MLSA_PORT_SOURCE, MLSA_SOURCE_OFF)) return;
  paint_key(cr, legend, "Source", mlsa_tint_colour(MLSA_TINT_SOURCE));
  paint_key(cr, legend, "Carrier", mlsa_tint_colour(MLSA_TINT_CARRIER));
  if (mlsa_graph_has_drawing(model)) {
    paint_key(cr, legend, "Drawn", mlsa_tint_colour(MLSA_TINT_PLAIN));
  }
  if (mlsa_model_is(model, MLSA_PORT_CANCEL_FEEDBACK, true) &&
      mlsa_has_effect(model, MLSA_PORT_CANCEL_FEEDBACK)) {
    MlsaLabel label;
    snprintf(label.text, sizeof label.text, "Feedback cancelled: %.0f dB",
             model->view.cancelled_db);
    const MlsaTextStyle style = {MLSA_TEXT, mlsa_tint_colour(MLSA_TINT_SOURCE), MLSA_ALIGN_LEFT,
                                 false};
    mlsa_box_cut_left(legend, mlsa_paint_text(cr, *legend, label.text, style));
  }
}

static void paint_voice(cairo_t* cr, const MlsaModel* model, const MlsaLayout* layout,
                        MlsaBox* legend) {
  mlsa_pitch_paint_trace(cr, model, layout->graph);
  mlsa_pitch_paint_note(cr, model, layout->note);
  paint_key(cr, legend, "Sung", mlsa_tint_colour(MLSA_TINT_SOURCE));
  paint_key(cr, legend, "Out", mlsa_tint_colour(MLSA_TINT_CARRIER));
  paint_key(cr, legend, "Harmonies", mlsa_tint_colour(MLSA_TINT_HARMONY));
  paint_key(cr, legend, "Keys", mlsa_pitch_held_colour());
}

static void paint_advice(cairo_t* cr, const MlsaAdvice* advice, const MlsaLayout* layout) {
  mlsa_paint_box(cr, layout->advice, CORNER, MLSA_COLOUR_PANEL);
  mlsa_paint_text(
      cr, layout->advice_lines[0], advice->title,
      (MlsaTextStyle){MLSA_TEXT + 1, mlsa_tint_colour(MLSA_TINT_SOURCE), MLSA_ALIGN_LEFT, true});
  for (int i = 0; i < 2 && advice->lines[i]; ++i) {
    mlsa_paint_text(cr, layout->advice_lines[i + 1], advice->lines[i],
                    (MlsaTextStyle){MLSA_TEXT, MLSA_COLOUR_TEXT, MLSA_ALIGN_LEFT, false});
  }
}

void mlsa_display_paint(cairo_t* cr, const MlsaModel* model, const MlsaLayout* layout) {
  mlsa_paint_box(cr, layout->display, CORNER, MLSA_COLOUR_WELL);
  MlsaBox legend = layout->legend;
  if (mlsa_model_is_voice(model)) {
    paint_voice(cr, model, layout, &legend);
  } else {
    paint_vocoder(cr, model, layout->graph, &legend);
  }
  mlsa_meters_paint(cr, model, layout->meters);
  const MlsaAdvice advice = mlsa_advice(model);
  const char* status = mlsa_status(model);
  if (advice.title) {
    paint_advice(cr, &advice, layout);
  } else if (status) {
    mlsa_paint_text(cr, legend, status,
                    (MlsaTextStyle){MLSA_TEXT, MLSA_COLOUR_TEXT, MLSA_ALIGN_RIGHT, false});
  }
}
