// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/drawing/piano.h"

#include "gui/model/music.h"

// In white keys. A black one lies half way between two.
static float place_of(int key) {
  static const float PLACES[] = {0, 0.5F, 1, 1.5F, 2, 3, 3.5F, 4, 4.5F, 5, 5.5F, 6};
  const int octave = key / 12;
  return 7 * (float)octave + PLACES[key % 12];
}

static bool is_black(int key) {
  return place_of(key) != floorf(place_of(key));
}

MlsaBox mlsa_piano_key_box(const MlsaWidget* widget, int key) {
  const MlsaBox box = widget->box;
  const float first = place_of((int)widget->row->minimum);
  const float step = box.width / (place_of((int)widget->row->maximum) - first + 1);
  const float inset = is_black(key) ? 0.15F : 0;
  const float left = roundf(box.x + (place_of(key) - first + inset) * step);
  const float right = roundf(box.x + (place_of(key) - first + 1 - inset) * step);
  return (MlsaBox){left, box.y, right - left, roundf(box.height * (is_black(key) ? 0.6F : 1))};
}

int mlsa_piano_key_at(const MlsaWidget* widget, float x, float y) {
  int found = (int)widget->row->minimum;
  for (int key = found; key <= (int)widget->row->maximum; ++key) {
    if (!mlsa_box_has(mlsa_piano_key_box(widget, key), x, y)) continue;
    if (is_black(key)) return key;
    found = key;
  }
  return found;
}

static void paint_key(cairo_t* cr, const MlsaModel* model, const MlsaWidget* widget, int key,
                      MlsaColour lit) {
  const bool of_scale = widget->control == MLSA_OWN_SCALE_KEYS;
  const bool on = of_scale ? mlsa_scale_has(mlsa_music_scale(model), key)
                           : model->view.keys[key] & MLSA_VIEW_KEY_SOUNDS;
  MlsaBox face = mlsa_piano_key_box(widget, key);
  face.width -= is_black(key) ? 0 : 1;
  mlsa_paint_box(cr, face, 0, is_black(key) ? MLSA_COLOUR_WELL : MLSA_COLOUR_HOVER);
  if (on) mlsa_paint_box(cr, of_scale && is_black(key) ? mlsa_box_inset(face, 1, 1) : face, 0, lit);
  if (!of_scale) return;
  const MlsaBox foot = {face.x - 2, face.y + face.height - 18, face.width + 4, 16};
  mlsa_paint_text(cr, foot, mlsa_music_note_name(model, (int)model->values[MLSA_PORT_KEY], key),
                  (MlsaTextStyle){MLSA_SMALL_TEXT, on ? MLSA_COLOUR_WELL : MLSA_COLOUR_FAINT,
                                  MLSA_ALIGN_CENTRE, false});
}

void mlsa_piano_paint(cairo_t* cr, const MlsaModel* model, const MlsaWidget* widget, MlsaColour lit,
                      bool marked) {
  for (int black = 0; black < 2; ++black) {
    for (int key = (int)widget->row->minimum; key <= (int)widget->row->maximum; ++key) {
      if (is_black(key) == black) paint_key(cr, model, widget, key, lit);
    }
  }
  if (!marked) return;
  const MlsaBox face = mlsa_piano_key_box(widget, (int)model->values[widget->control]);
  const float above_foot = widget->control == MLSA_OWN_SCALE_KEYS ? 24 : 6;
  const MlsaBox dot = {roundf(face.x + face.width / 2) - 2, face.y + face.height - above_foot, 4,
                       4};
  mlsa_paint_box(cr, dot, 2, MLSA_COLOUR_TEXT);
}
