// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/input/pointer.h"

#include "gui/drawing/meters.h"
#include "gui/drawing/piano.h"
#include "gui/input/actions.h"
#include "gui/model/music.h"
#include "gui/model/visibility.h"

static const float DRAG_LENGTH = 200;  // for a control's whole travel
static const float FINE = 0.1F;

static MlsaPlace place_of(const MlsaEditor* self, const MlsaEvent* event) {
  const MlsaBox graph = self->layout.graph;
  return (MlsaPlace){mlsa_clamp((event->x - graph.x) / graph.width, 0, 1),
                     mlsa_clamp((event->y - graph.y) / graph.height, 0, 1)};
}

static int target_of(const MlsaEditor* self, const MlsaEvent* event) {
  if (event->kind == MLSA_EVENT_LEAVE) return MLSA_ON_NOTHING;
  const MlsaWidget* widget = mlsa_layout_at(&self->layout, event->x, event->y);
  if (widget) return widget->control;
  if (mlsa_box_has(mlsa_meters_gate_box(&self->model, self->layout.meters), event->x, event->y)) {
    return MLSA_ON_GATE;
  }
  const bool drawable =
      mlsa_is_drawing(&self->model) && !mlsa_box_has(self->layout.advice, event->x, event->y);
  return drawable && mlsa_box_has(self->layout.graph, event->x, event->y) ? MLSA_ON_GRAPH
                                                                          : MLSA_ON_NOTHING;
}

static void hover(MlsaEditor* self, const MlsaEvent* event) {
  const int target = self->dragged == MLSA_ON_NOTHING ? target_of(self, event) : self->dragged;
  const int bar = target == MLSA_ON_GRAPH && mlsa_shows_bars(&self->model)
                      ? mlsa_sketch_bar_at(place_of(self, event).x)
                      : 0;
  if (target != self->hovered || bar != self->hovered_bar) {
    self->model.stale = MLSA_STALE_ALL;
  }
  self->hovered = target;
  self->hovered_bar = bar;
}

static void touch_dragged(const MlsaEditor* self, bool grabbed) {
  if (self->dragged == MLSA_ON_GRAPH) mlsa_sketch_touch(&self->model, grabbed);
  if (self->dragged == MLSA_ON_GATE) mlsa_model_touch(&self->model, MLSA_PORT_GATE, grabbed);
  if (self->dragged >= 0) mlsa_model_touch(&self->model, self->dragged, grabbed);
}

// The new key goes down before the old one comes up, so that Mono glides. -1 is no key.
static void play(MlsaEditor* self, int key) {
  if (key == self->played_key) return;
  if (key >= 0) mlsa_link_play(&self->model.link, key, true);
  if (self->played_key >= 0) mlsa_link_play(&self->model.link, self->played_key, false);
  self->played_key = key;
}

static void drag(MlsaEditor* self, const MlsaEvent* event) {
  if (self->played_key >= 0) {
    const MlsaWidget* piano = mlsa_layout_at(&self->layout, event->x, event->y);
    if (piano && piano->control == MLSA_PORT_ROOT) {
      play(self, mlsa_piano_key_at(piano, event->x, event->y));
    }
  } else if (self->dragged == MLSA_ON_GRAPH) {
    mlsa_sketch_stroke(&self->model, &self->stroke, place_of(self, &self->last),
                       place_of(self, event));
  } else if (self->dragged == MLSA_ON_GATE) {
    mlsa_model_set(&self->model, MLSA_PORT_GATE,
                   roundf(mlsa_meters_db_at(self->layout.meters, event->y)));
  } else if (self->dragged >= 0) {
    const float distance = (event->x - self->last.x) - (event->y - self->last.y);
    self->travel =
        mlsa_clamp(self->travel + distance / DRAG_LENGTH * (event->shift ? FINE : 1), 0, 1);
    if (distance != 0) {
      mlsa_model_set(&self->model, self->dragged,
                     mlsa_value_from_travel(self->dragged, self->travel, event->shift));
    }
  }
  self->last = *event;
}

static void end_drag(MlsaEditor* self) {
  play(self, -1);
  touch_dragged(self, false);
  self->dragged = MLSA_ON_NOTHING;
}

static void begin_drag(MlsaEditor* self, int target, const MlsaEvent* event) {
  self->dragged = target;
  self->last = *event;
  if (target >= 0) self->travel = mlsa_value_to_travel(target, self->model.values[target]);
  self->stroke = mlsa_sketch_begin(&self->model, place_of(self, event));
  touch_dragged(self, true);
}

static void press_number(MlsaEditor* self, const MlsaWidget* widget, const MlsaEvent* event) {
  if (event->kind == MLSA_EVENT_DOUBLE_PRESS) {
    mlsa_model_change(&self->model, widget->control, widget->row->initial);
  } else if (event->kind == MLSA_EVENT_RIGHT_PRESS ||
             mlsa_box_has(mlsa_widget_value_box(widget), event->x, event->y)) {
    mlsa_action_activate(self, widget);
    self->typing_alpha = mlsa_is_shown(&self->model, MLSA_PORT_LITERAL_ALPHA) &&
                         mlsa_box_has(mlsa_widget_alpha_box(widget), event->x, event->y);
  } else {
    begin_drag(self, widget->control, event);
  }
}

static void press_choice(MlsaModel* model, const MlsaWidget* widget, const MlsaEvent* event) {
  float value = 0;
  for (const MlsaScalePoint* point = widget->row->points; point->label; ++point) {
    if (event->x >= mlsa_widget_choice_box(widget, point).x) value = point->value;
  }
  mlsa_model_change(model, widget->control, value);
}

static void press_key(MlsaEditor* self, const MlsaWidget* widget, int key) {
  MlsaModel* model = &self->model;
  if (widget->control == MLSA_OWN_SCALE_KEYS) {
    mlsa_music_toggle_note(model, key);
  } else if (mlsa_notes_need_keys((MlsaNoteMode)model->values[MLSA_PORT_NOTES])) {
    play(self, key);
    return;
  }
  mlsa_model_change(model, widget->control, (float)key);
}

static void press_widget(MlsaEditor* self, const MlsaWidget* widget, const MlsaEvent* event) {
  self->focused = widget->control;
  if (mlsa_widget_is_number(widget)) {
    press_number(self, widget, event);
  } else if (event->kind == MLSA_EVENT_RIGHT_PRESS) {
    return;
  } else if (widget->kind == MLSA_KEYBOARD) {
    press_key(self, widget, mlsa_piano_key_at(widget, event->x, event->y));
  } else if (widget->kind == MLSA_SWITCH && widget->row->points) {
    press_choice(&self->model, widget, event);
  } else {
    mlsa_action_activate(self, widget);
  }
}

// A right click cancels typing. The second press of a double click draws nothing, since the first
// may have been on advice that is now gone.
static void press(MlsaEditor* self, const MlsaEvent* event) {
  const bool cancels = self->typing != MLSA_ON_NOTHING && event->kind == MLSA_EVENT_RIGHT_PRESS;
  end_drag(self);
  if (!cancels) mlsa_action_accept_typed(self);
  mlsa_action_stop_typing(self);
  self->focus_shown = false;
  self->engaged = !cancels;
  const int target = cancels ? MLSA_ON_NOTHING : target_of(self, event);
  if (target >= 0) {
    press_widget(self, mlsa_layout_find(&self->layout, target), event);
  } else if (target != MLSA_ON_NOTHING && event->kind == MLSA_EVENT_PRESS) {
    begin_drag(self, target, event);
  } else if (target == MLSA_ON_GRAPH && mlsa_shows_bars(&self->model) &&
             event->kind == MLSA_EVENT_DOUBLE_PRESS) {
    mlsa_model_change(&self->model, MLSA_PORT_C0 + mlsa_sketch_bar_at(place_of(self, event).x), 0);
  }
}

void mlsa_pointer_handle(MlsaEditor* editor, const MlsaEvent* event) {
  switch (event->kind) {
    case MLSA_EVENT_MOVE:
      drag(editor, event);
      break;
    case MLSA_EVENT_RELEASE:
      end_drag(editor);
      editor->model.stale = MLSA_STALE_ALL;
      break;
    case MLSA_EVENT_LEAVE:
      break;
    case MLSA_EVENT_WHEEL:
      if (target_of(editor, event) < 0 || editor->dragged != MLSA_ON_NOTHING) break;
      mlsa_action_nudge(editor, target_of(editor, event), event->steps, event->shift);
      break;
    default:
      press(editor, event);
      editor->model.stale = MLSA_STALE_ALL;
  }
  hover(editor, event);
}
