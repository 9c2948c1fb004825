#include "gui/drawing/piano.h"

static const MlsaPort* const ROOT = &MLSA_PORTS[MLSA_PORT_ROOT];

// In white keys. A black one lies half way between two.
static float place_of(int key) {
  static const float PLACES[] = {0, 0.5F, 1, 1.5F, 2, 3, 3.5F, 4, 4.5F, 5, 5.5F, 6};
  const int octave = key / 12;
  return 7 * (float)octave + PLACES[key % 12];
}

static bool is_black(int key) {
  return place_of(key) != floorf(place_of(key));
}

MlsaBox mlsa_piano_key_box(MlsaBox box, int key) {
  const float first = place_of((int)ROOT->minimum);
  const float step = box.width / (place_of((int)ROOT->maximum) - first + 1);
  const float inset = is_black(key) ? 0.15F : 0;
  const float left = roundf(box.x + (place_of(key) - first + inset) * step);
  const float right = roundf(box.x + (place_of(key) - first + 1 - inset) * step);
  return (MlsaBox){left, box.y, right - left, roundf(box.height * (is_black(key) ? 0.6F : 1))};
}

int mlsa_piano_key_at(MlsaBox box, float x, float y) {
  int found = (int)ROOT->minimum;
  for (int key = found; key <= (int)ROOT->maximum; ++key) {
    if (!mlsa_box_has(mlsa_piano_key_box(box, key), x, y)) continue;
    if (is_black(key)) return key;
    found = key;
  }
  return found;
}

static void paint_key(cairo_t* cr, const MlsaModel* model, MlsaBox box, int key) {
  MlsaBox face = mlsa_piano_key_box(box, key);
  face.width -= is_black(key) ? 0 : 1;
  const MlsaColour unlit = is_black(key) ? MLSA_COLOUR_WELL : MLSA_COLOUR_HOVER;
  mlsa_paint_box(cr, face, 0, model->view.keys[key] ? mlsa_tint_colour(MLSA_TINT_CARRIER) : unlit);
  if (!mlsa_model_is(model, MLSA_PORT_ROOT, key)) return;
  const MlsaBox dot = {roundf(face.x + face.width / 2) - 2, face.y + face.height - 6, 4, 4};
  mlsa_paint_box(cr, dot, 2, MLSA_COLOUR_TEXT);
}

void mlsa_piano_paint(cairo_t* cr, const MlsaModel* model, MlsaBox box) {
  for (int black = 0; black < 2; ++black) {
    for (int key = (int)ROOT->minimum; key <= (int)ROOT->maximum; ++key) {
      if (is_black(key) == black) paint_key(cr, model, box, key);
    }
  }
}
