// A small keyboard over the range of `root`. It lights the notes that sound, and dots the root.
#pragma once

#include "gui/drawing/paint.h"
#include "gui/model/model.h"

void mlsa_piano_paint(cairo_t* cr, const MlsaModel* model, MlsaBox box);

MlsaBox mlsa_piano_key_box(MlsaBox box, int key);

int mlsa_piano_key_at(MlsaBox box, float x, float y);
