#include "gui/panels/display.h"

#include <stdio.h>

#include "gui/drawing/graphs.h"
#include "gui/drawing/meters.h"
#include "gui/model/advice.h"
#include "gui/model/values.h"

enum { CORNER = 6 };

static void paint_key(cairo_t* cr, MlsaBox* row, const char* name, MlsaTint tint) {
  const MlsaBox dash = mlsa_box_cut_left(row, 20);
  mlsa_paint_box(cr, (MlsaBox){dash.x, dash.y + dash.height / 2 - 1, 14, 2}, 0,
                 mlsa_tint_colour(tint));
  const MlsaTextStyle style = {MLSA_TEXT, MLSA_COLOUR_FAINT, MLSA_ALIGN_LEFT, false};
  mlsa_box_cut_left(row, roundf(mlsa_paint_text(cr, *row, name, style)) + 18);
}

static MlsaBox row_above(MlsaBox box, const MlsaLayout* layout) {
  return (MlsaBox){box.x, layout->display.y, box.width, box.y - layout->display.y};
}

static void paint_legend(cairo_t* cr, const MlsaModel* model, MlsaBox row) {
  const bool has_frame = mlsa_model_has(model, MLSA_PORT_C0);
  const bool curves = model->values[MLSA_OWN_PAGE] == MLSA_PAGE_CURVE;
  paint_key(cr, &row, curves ? "Filter" : "Mel-cepstral frame", MLSA_TINT_FILTER);
  if (!curves || mlsa_model_is(model, MLSA_PORT_SOURCE, MLSA_SOURCE_OFF)) return;
  paint_key(cr, &row, has_frame ? "Source" : "Voice", MLSA_TINT_SOURCE);
  if (!has_frame) return;
  paint_key(cr, &row, "Carrier", MLSA_TINT_CARRIER);
  paint_key(cr, &row, "Drawn frame", MLSA_TINT_PLAIN);
}

static void paint_pitch_name(cairo_t* cr, float hz, MlsaBox row) {
  paint_key(cr, &row, "Sung", MLSA_TINT_SOURCE);
  paint_key(cr, &row, "Out", MLSA_TINT_CARRIER);
  if (hz <= mlsa_key_to_hz(0)) return;
  const int key = (int)lroundf(mlsa_hz_to_key(hz));
  MlsaLabel label;
  snprintf(label.text, sizeof label.text, "%.8s   %.0f Hz", mlsa_key_label(key).text, hz);
  mlsa_paint_text(cr, row, label.text,
                  (MlsaTextStyle){MLSA_TEXT, MLSA_COLOUR_TEXT, MLSA_ALIGN_RIGHT, false});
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
  const MlsaBox graph = layout->graph;
  mlsa_paint_box(cr, layout->display, CORNER, MLSA_COLOUR_WELL);
  paint_legend(cr, model, row_above(graph, layout));
  (model->values[MLSA_OWN_PAGE] == MLSA_PAGE_BARS ? mlsa_graph_bars : mlsa_graph_curves)(cr, model,
                                                                                         graph);
  mlsa_meters_paint(cr, model, layout->meters);
  if (mlsa_model_is(model, MLSA_PORT_SOURCE, MLSA_SOURCE_FILE)) {
    const float played = graph.width * mlsa_clamp(model->view.playhead, 0, 1);
    mlsa_paint_box(cr, (MlsaBox){graph.x, graph.y + graph.height - 2, played, 2}, 0,
                   mlsa_tint_colour(MLSA_TINT_SOURCE));
  }
  if (layout->pitch.width > 0) {
    mlsa_graph_pitch(cr, model, layout->pitch);
    paint_pitch_name(cr, model->view.pitch_hz, row_above(layout->pitch, layout));
  }
  const MlsaAdvice advice = mlsa_advice(model);
  if (advice.title) paint_advice(cr, &advice, layout);
}
