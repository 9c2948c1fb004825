// Turns what a user does into changes of controls.

#include <ctype.h>
#include <string.h>

#include "gui/drawing/widgets.h"
#include "gui/editor.h"

static const float DRAG_LENGTH = 200;  // for a control's whole travel
static const float WHEEL_TRAVEL = 0.02F;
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
  const bool drawable = mlsa_model_has(&self->model, MLSA_PORT_C0) && !self->browser.open;
  return drawable && mlsa_box_has(self->layout.graph, event->x, event->y) ? MLSA_ON_GRAPH
                                                                          : MLSA_ON_NOTHING;
}

static bool shows_bars(const MlsaEditor* self) {
  return self->model.values[MLSA_OWN_PAGE] == MLSA_PAGE_BARS;
}

static void hover(MlsaEditor* self, const MlsaEvent* event) {
  const int target = self->dragged == MLSA_ON_NOTHING ? target_of(self, event) : self->dragged;
  const int bar =
      target == MLSA_ON_GRAPH && shows_bars(self) ? mlsa_sketch_bar_at(place_of(self, event).x) : 0;
  const bool in_browser =
      self->browser.open &&
      mlsa_browser_hover(&self->browser, self->layout.display, event->x, event->y);
  if (target != self->hovered || bar != self->hovered_bar || in_browser) {
    self->model.stale = MLSA_STALE_ALL;
  }
  self->hovered = target;
  self->hovered_bar = bar;
}

static void touch_dragged(const MlsaEditor* self, bool grabbed) {
  if (self->dragged == MLSA_ON_GRAPH) mlsa_sketch_touch(&self->model, grabbed);
  if (self->dragged >= 0) mlsa_model_touch(&self->model, self->dragged, grabbed);
}

static void drag(MlsaEditor* self, const MlsaEvent* event) {
  if (self->dragged == MLSA_ON_GRAPH) {
    mlsa_sketch_stroke(&self->model, &self->stroke, place_of(self, &self->last),
                       place_of(self, event));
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
  touch_dragged(self, false);
  self->dragged = MLSA_ON_NOTHING;
}

static void begin_drag(MlsaEditor* self, int target, const MlsaEvent* event) {
  self->dragged = target;
  self->last = *event;
  if (target >= 0) self->travel = mlsa_value_to_travel(target, self->model.values[target]);
  self->stroke = mlsa_sketch_begin(&self->model);
  touch_dragged(self, true);
  drag(self, event);
}

static void end_typing(MlsaEditor* self, bool accepted) {
  float value = 0;
  if (self->typing != MLSA_ON_NOTHING && accepted &&
      mlsa_value_read(&self->model, self->typing, self->typed.text, &value)) {
    mlsa_model_change(&self->model, self->typing, value);
  }
  self->typing = MLSA_ON_NOTHING;
  self->typed = (MlsaLabel){""};
}

static void type(MlsaEditor* self, char key) {
  char* text = self->typed.text;
  const size_t length = strlen(text);
  if (key == MLSA_KEY_ESCAPE) mlsa_browser_close(&self->browser);
  if (self->typing == MLSA_ON_NOTHING) return;
  if (key == MLSA_KEY_ENTER || key == MLSA_KEY_ESCAPE) end_typing(self, key == MLSA_KEY_ENTER);
  if (key == MLSA_KEY_BACKSPACE && length > 0) text[length - 1] = '\0';
  if (isprint((unsigned char)key) && length + 1 < sizeof self->typed.text) text[length] = key;
}

static void press_switch(MlsaModel* model, const MlsaWidget* widget, const MlsaEvent* event) {
  const MlsaPort* port = mlsa_control(widget->control);
  float value = 1 - model->values[widget->control];
  for (const MlsaScalePoint* point = port->points; point && point->label; ++point) {
    if (event->x >= mlsa_widget_choice_box(widget, point).x) value = point->value;
  }
  mlsa_model_change(model, widget->control, value);
}

static void press_number(MlsaEditor* self, const MlsaWidget* widget, const MlsaEvent* event) {
  if (event->kind == MLSA_EVENT_DOUBLE_PRESS) {
    mlsa_model_change(&self->model, widget->control, mlsa_control(widget->control)->initial);
  } else if (event->kind == MLSA_EVENT_RIGHT_PRESS ||
             mlsa_box_has(mlsa_widget_value_box(widget), event->x, event->y)) {
    self->typing = widget->control;
  } else {
    begin_drag(self, widget->control, event);
  }
}

static bool is_number(const MlsaWidget* widget) {
  return widget->kind != MLSA_SWITCH && widget->kind != MLSA_BUTTON &&
         widget->kind != MLSA_FILE_BUTTON;
}

static void press_widget(MlsaEditor* self, const MlsaWidget* widget, const MlsaEvent* event) {
  MlsaModel* model = &self->model;
  if (is_number(widget)) press_number(self, widget, event);
  if (event->kind == MLSA_EVENT_RIGHT_PRESS) return;
  if (widget->kind == MLSA_SWITCH) press_switch(model, widget, event);
  if (widget->control == MLSA_OWN_CAPTURE) mlsa_sketch_capture(model);
  if (widget->control == MLSA_OWN_RESET) mlsa_sketch_reset(model);
  if (widget->control == MLSA_PORT_FILE) mlsa_browser_open(&self->browser, model->file);
}

static void press_browser(MlsaEditor* self, const MlsaEvent* event) {
  MlsaSetting file = {.id = MLSA_PORT_FILE};
  if (mlsa_browser_click(&self->browser, self->layout.display, event->x, event->y, file.text)) {
    mlsa_link_set(&self->model.link, &file);
  }
}

static void press(MlsaEditor* self, const MlsaEvent* event) {
  end_drag(self);
  end_typing(self, true);
  const int target = target_of(self, event);
  const bool plain = event->kind == MLSA_EVENT_PRESS;
  if (self->browser.open) {
    if (plain) press_browser(self, event);  // a double click must not also pick what comes next
  } else if (target >= 0) {
    press_widget(self, mlsa_layout_find(&self->layout, target), event);
  } else if (target == MLSA_ON_GRAPH && plain) {
    begin_drag(self, target, event);
  } else if (target == MLSA_ON_GRAPH && shows_bars(self) &&
             event->kind == MLSA_EVENT_DOUBLE_PRESS) {
    mlsa_model_change(&self->model, MLSA_PORT_C0 + mlsa_sketch_bar_at(place_of(self, event).x), 0);
  }
}

static void scroll(MlsaEditor* self, const MlsaEvent* event) {
  if (self->browser.open) {
    mlsa_browser_scroll(&self->browser, self->layout.display, -event->steps);
    return;
  }
  const int control = target_of(self, event);
  if (control < 0 || self->dragged != MLSA_ON_NOTHING ||
      mlsa_control(control)->maximum == mlsa_control(control)->minimum) {
    return;
  }
  const float value = self->model.values[control];
  const float travel = mlsa_value_to_travel(control, value) +
                       (float)event->steps * WHEEL_TRAVEL * (event->shift ? FINE : 1);
  const bool stepped = mlsa_control(control)->steps != MLSA_CONTINUOUS;
  mlsa_model_change(&self->model, control,
                    stepped ? value + (float)event->steps
                            : mlsa_value_from_travel(control, travel, event->shift));
}

void mlsa_editor_handle(MlsaEditor* editor, const MlsaEvent* event) {
  switch (event->kind) {
    case MLSA_EVENT_MOVE:
      drag(editor, event);
      hover(editor, event);
      return;
    case MLSA_EVENT_RELEASE:
      end_drag(editor);
      hover(editor, event);
      return;
    case MLSA_EVENT_LEAVE:
      hover(editor, event);
      return;
    case MLSA_EVENT_WHEEL:
      scroll(editor, event);
      break;
    case MLSA_EVENT_KEY:
      type(editor, event->key);
      break;
    default:
      press(editor, event);
  }
  editor->model.stale = MLSA_STALE_ALL;
}
