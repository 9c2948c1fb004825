#include "gui/panels/display.h"

#include <stdio.h>

#include "gui/drawing/graphs.h"
#include "gui/model/advice.h"
#include "gui/model/values.h"

enum { CORNER = 6, LINE = 20, METER_WIDTH = 6 };
static const float METER_FLOOR_DB = -66;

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
  static const char* const NOTES[] = {"C",       "C\u266F", "D",       "D\u266F", "E",       "F",
                                      "F\u266F", "G",       "G\u266F", "A",       "A\u266F", "B"};
  paint_key(cr, &row, "Pitch", MLSA_TINT_CARRIER);
  if (hz <= mlsa_key_to_hz(0)) return;
  const int key = (int)lroundf(mlsa_hz_to_key(hz));
  MlsaLabel label;
  snprintf(label.text, sizeof label.text, "%s%d   %.0f Hz", NOTES[key % 12], key / 12 - 1, hz);
  mlsa_paint_text(cr, row, label.text,
                  (MlsaTextStyle){MLSA_TEXT, MLSA_COLOUR_TEXT, MLSA_ALIGN_RIGHT, false});
}

static void paint_meter(cairo_t* cr, MlsaBox column, float peak, const char* name, MlsaTint tint) {
  const MlsaBox below = {column.x - 4, column.y + column.height, column.width + 8, 24};
  mlsa_paint_text(cr, below, name,
                  (MlsaTextStyle){MLSA_SMALL_TEXT, MLSA_COLOUR_FAINT, MLSA_ALIGN_CENTRE, false});
  MlsaBox bar = {roundf(column.x + (column.width - METER_WIDTH) / 2), column.y, METER_WIDTH,
                 column.height};
  mlsa_paint_box(cr, bar, 0, MLSA_COLOUR_GRID);
  const float share = mlsa_clamp(1 - MLSA_DB_PER_NEPER * logf(peak) / METER_FLOOR_DB, 0, 1);
  mlsa_paint_box(cr, mlsa_box_cut_bottom(&bar, roundf(share * bar.height)), 0,
                 peak > 1 ? MLSA_COLOUR_WARNING : mlsa_tint_colour(tint));
}

static void paint_meters(cairo_t* cr, const MlsaModel* model, MlsaBox box) {
  const float* peaks = model->view.peaks;
  const bool has_carrier = mlsa_model_has(model, MLSA_PORT_CARRIER);
  const float width = box.width / (has_carrier ? 3.0F : 2.0F);
  paint_meter(cr, mlsa_box_cut_left(&box, width), peaks[MLSA_METER_SOURCE], "Voice",
              MLSA_TINT_SOURCE);
  if (has_carrier) {
    paint_meter(cr, mlsa_box_cut_left(&box, width), peaks[MLSA_METER_CARRIER], "Carrier",
                MLSA_TINT_CARRIER);
  }
  paint_meter(cr, box, peaks[MLSA_METER_OUTPUT], "Out", MLSA_TINT_PLAIN);
}

// At the top, where it hides least of a curve.
static void paint_advice(cairo_t* cr, const MlsaAdvice* advice, MlsaBox area) {
  enum { WIDTH = 640, PADDING = 10 };
  const int lines = advice->lines[1] ? 3 : 2;
  area = mlsa_box_inset(area, roundf(mlsa_max((area.width - WIDTH) / 2, PADDING)), PADDING);
  MlsaBox card = mlsa_box_cut_top(&area, (float)(lines * LINE + 2 * PADDING));
  mlsa_paint_box(cr, card, CORNER, MLSA_COLOUR_PANEL);
  card = mlsa_box_inset(card, PADDING + 4, PADDING);
  mlsa_paint_text(
      cr, mlsa_box_cut_top(&card, LINE), advice->title,
      (MlsaTextStyle){MLSA_TEXT + 1, mlsa_tint_colour(MLSA_TINT_SOURCE), MLSA_ALIGN_LEFT, true});
  for (int i = 0; i < lines - 1; ++i) {
    mlsa_paint_text(cr, mlsa_box_cut_top(&card, LINE), advice->lines[i],
                    (MlsaTextStyle){MLSA_TEXT, MLSA_COLOUR_TEXT, MLSA_ALIGN_LEFT, false});
  }
}

void mlsa_display_paint(cairo_t* cr, const MlsaModel* model, const MlsaLayout* layout) {
  MlsaBox graph = layout->graph;
  mlsa_paint_box(cr, layout->display, CORNER, MLSA_COLOUR_WELL);
  paint_legend(cr, model, row_above(graph, layout));
  (model->values[MLSA_OWN_PAGE] == MLSA_PAGE_BARS ? mlsa_graph_bars : mlsa_graph_curves)(cr, model,
                                                                                         graph);
  paint_meters(cr, model, layout->meters);
  if (mlsa_model_is(model, MLSA_PORT_SOURCE, MLSA_SOURCE_FILE)) {
    const float played = graph.width * mlsa_clamp(model->view.playhead, 0, 1);
    mlsa_paint_box(cr, (MlsaBox){graph.x, graph.y + graph.height - 2, played, 2}, 0,
                   mlsa_tint_colour(MLSA_TINT_SOURCE));
  }
  if (layout->pitch.width > 0) {
    mlsa_graph_pitch(cr, model, layout->pitch);
    paint_pitch_name(cr, model->view.pitch_hz, row_above(layout->pitch, layout));
    graph.width = layout->pitch.x + layout->pitch.width - graph.x;
  }
  const MlsaAdvice advice = mlsa_advice(model);
  if (advice.title) paint_advice(cr, &advice, graph);
}
