// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/model/sketch.h"

#include "dsp/cepstrum/warp.h"
#include "gui/model/visibility.h"

// A captured vowel leaves a bright carrier about as loud as it was.
static const float CAPTURED_PEAK_DB = 9;

static const float TALLEST_BAR_NEPERS = 8;

void mlsa_sketch_touch(const MlsaModel* model, bool grabbed) {
  for (int m = 0; m < MLSA_FRAME_CONTROLS; ++m) mlsa_model_touch(model, MLSA_PORT_C0 + m, grabbed);
}

static void write_frame(MlsaModel* model, const MlsaCepstrum* frame) {
  for (int m = 0; m < MLSA_FRAME_CONTROLS; ++m) {
    mlsa_model_set(model, MLSA_PORT_C0 + m, frame->c[m]);
  }
}

int mlsa_sketch_bar_at(float x) {
  return (int)mlsa_clamp(x * MLSA_FRAME_CONTROLS, 0, MLSA_FRAME_CONTROLS - 1);
}

float mlsa_sketch_bar_depth(float value) {
  return 0.5F - copysignf(sqrtf(mlsa_min(fabsf(value) / TALLEST_BAR_NEPERS, 1)), value) / 2;
}

static void dab_bar(MlsaCepstrum* frame, MlsaPlace place) {
  const float height = 1 - 2 * place.y;
  frame->c[mlsa_sketch_bar_at(place.x)] = TALLEST_BAR_NEPERS * height * fabsf(height);
}

MlsaStroke mlsa_sketch_begin(const MlsaModel* model, MlsaPlace place) {
  const MlsaCepstrum frame = mlsa_model_frame(model);
  const float rate_hz = model->view.rate_hz;
  const float db =
      MLSA_DB_PER_NEPER * mlsa_cepstrum_level(&frame, mlsa_axis_omega(place.x, rate_hz));
  const float held = mlsa_shows_bars(model)
                         ? mlsa_sketch_bar_depth(frame.c[mlsa_sketch_bar_at(place.x)])
                         : mlsa_axis_depth(db);
  return (MlsaStroke){.before = frame, .rate_hz = rate_hz, .lift = held - place.y};
}

void mlsa_sketch_stroke(MlsaModel* model, MlsaStroke* stroke, MlsaPlace from, MlsaPlace to) {
  MlsaCepstrum frame = mlsa_model_frame(model);
  const int dabs = 1 + (int)(fabsf(to.x - from.x) * MLSA_STROKE_POINTS);
  for (int i = 1; i <= dabs; ++i) {
    const float fraction = (float)i / (float)dabs;
    const MlsaPlace place = {mlsa_lerp(from.x, to.x, fraction),
                             mlsa_lerp(from.y, to.y, fraction) + stroke->lift};
    if (mlsa_shows_bars(model)) {
      dab_bar(&frame, place);
    } else {
      mlsa_stroke_add(stroke, place);
    }
  }
  if (!mlsa_shows_bars(model)) frame = mlsa_stroke_fit(stroke);
  write_frame(model, &frame);
}

static void replace_frame(MlsaModel* model, const MlsaCepstrum* frame) {
  mlsa_sketch_touch(model, true);
  write_frame(model, frame);
  mlsa_sketch_touch(model, false);
}

void mlsa_sketch_reset(MlsaModel* model) {
  replace_frame(model, &(MlsaCepstrum){0});
}

void mlsa_sketch_capture(MlsaModel* model) {
  MlsaCepstrum frame = model->view.source.shape;
  if (frame.order == 0) return;  // nothing has been heard
  frame.order = MLSA_FRAME_CONTROLS - 1;
  float peak = -INFINITY;
  for (int i = 0; i < MLSA_VIEW_POINTS; ++i) {
    peak = mlsa_max(mlsa_cepstrum_level(
                        &frame, mlsa_axis_omega((float)i / MLSA_VIEW_POINTS, model->view.rate_hz)),
                    peak);
  }
  frame.c[0] += CAPTURED_PEAK_DB / MLSA_DB_PER_NEPER - peak;
  replace_frame(model, &frame);
}
