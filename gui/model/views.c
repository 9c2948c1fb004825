// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/model/views.h"

#include <string.h>

#include "gui/model/key_offer.h"

static const float METER_FALL = 0.85F;  // a view: 42 dB a second
static const float LARGEST_VALUE = 1e6F;

static bool are_sane(const float* values, int count) {
  bool sane = true;
  for (int i = 0; i < count; ++i) sane &= fabsf(values[i]) <= LARGEST_VALUE;
  return sane;
}

static bool is_sane_frame(const MlsaCepstrum* frame) {
  return fabsf(frame->alpha) < 1 && frame->order >= 0 && frame->order <= MLSA_MAX_ORDER &&
         are_sane(frame->c, MLSA_MAX_COEFFICIENTS);
}

static bool is_sane_view(const MlsaView* view) {
  const float numbers[] = {view->pitch_hz,    view->playhead,   view->source_rms,  view->source.rms,
                           view->carrier.rms, view->target_key, view->cancelled_db};
  return mlsa_is_rate(view->rate_hz) && are_sane(numbers, MLSA_COUNT(numbers)) &&
         are_sane(view->peaks, MLSA_METERS) && are_sane(view->lines_hz, MLSA_VIEW_LINES) &&
         are_sane(view->spectrum, MLSA_VIEW_POINTS) && is_sane_frame(&view->source.shape) &&
         is_sane_frame(&view->carrier.shape) && is_sane_frame(&view->filter);
}

static void learn(MlsaModel* self, float rms) {
  if (!mlsa_learner_hear(&self->learner, rms)) return;
  self->stale = MLSA_STALE_ALL;
  if (self->learner.failed) return;
  mlsa_undo_close(&self->undo);
  mlsa_model_change(self, MLSA_PORT_GATE, mlsa_learner_gate_db(&self->learner));
  mlsa_undo_close(&self->undo);
}

// Advice comes and goes with silence, and has widgets of its own.
static void follow_activity(MlsaModel* self, const MlsaView* view) {
  const bool over_gate = MLSA_DB_PER_NEPER * logf(view->source_rms) > self->values[MLSA_PORT_GATE];
  bool changed = mlsa_activity_update(&self->output, view->peaks[MLSA_METER_OUTPUT]);
  changed |= mlsa_activity_update(&self->over_gate, over_gate ? 1 : 0);
  for (int input = 0; input < MLSA_INPUTS; ++input) {
    changed |= mlsa_activity_update(&self->inputs[input], view->inputs[input]);
  }
  if (changed) self->stale = MLSA_STALE_ALL;
}

void mlsa_views_take(MlsaModel* self, const void* body) {
  MlsaView view;
  memcpy(&view, body, sizeof view);
  if (!is_sane_view(&view)) return;
  learn(self, view.source_rms);
  mlsa_key_offer_hear(self, view.pitch_hz);
  if (mlsa_carrier_judge(&self->judge, &view)) self->stale = MLSA_STALE_ALL;
  follow_activity(self, &view);
  bool changed = self->limited_views > 0;
  self->limited_views =
      view.limited_db > 0 ? MLSA_VIEWS_PER_SECOND / 2 : mlsa_max_int(self->limited_views - 1, 0);
  for (int meter = 0; meter < MLSA_METERS; ++meter) {
    const float held = mlsa_max(view.peaks[meter], METER_FALL * self->view.peaks[meter]);
    view.peaks[meter] = held > MLSA_SILENT_PEAK ? held : 0;
  }
  changed |= mlsa_trace_add(&self->trace, &view);
  changed |= memcmp((const char*)&view, (const char*)&self->view, sizeof view) != 0;
  if (changed && self->stale == MLSA_STALE_NOTHING) self->stale = MLSA_STALE_DISPLAY;
  if (memcmp(view.keys, self->view.keys, sizeof view.keys) != 0) self->stale = MLSA_STALE_ALL;
  self->view = view;
}
