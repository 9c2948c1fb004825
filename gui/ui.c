// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/ui.h"

#include <lv2/options/options.h>
#include <stdlib.h>
#include <time.h>

#include "gui/editor.h"
#include "gui/model/inbox.h"
#include "gui/model/memory.h"
#include "gui/model/preferences.h"
#include "plugin/interface/host_features.h"

static const float MAX_SCALE = 3;
static const float MAX_SCREEN_FRACTION = 0.9F;  // the host needs the rest
static const double WATCH_EVERY_SECONDS = MLSA_WATCH_SECONDS / 4.0;

typedef struct {
  MlsaEditor editor;
  MlsaWindow* window;
  const LV2UI_Resize* resize;        ///< Or NULL.
  const LV2UI_Resize* request_size;  ///< Or NULL. See MLSA_UI_REQUEST_SIZE.
  float host_scale;                  ///< Or 0, if the host gives none.
  float system_scale;                ///< Used then.
  float wanted_scale;                ///< With the zoom.
  float scale;  ///< Less, if the host has made the window smaller than it may be.
  bool zoomed;  ///< The scale has changed, which the size may not have.
  double watched_at;
  float saved[MLSA_CONTROLS];  ///< The controls when the preferences were last saved.
  MlsaMemory remembered;       ///< What the plugin was last given to keep.
} Ui;

static float find_scale(const LV2_Options_Option* option, const LV2_URID_Map* map,
                        const MlsaUris* uris) {
  const LV2_URID key = map->map(map->handle, LV2_UI__scaleFactor);
  for (; option && option->key; ++option) {
    if (option->key != key || option->type != uris->atom_float || !option->value) continue;
    return *(const float*)option->value;
  }
  return 0;
}

static MlsaSize scaled(float scale, float width, float height) {
  return (MlsaSize){(int)ceilf(scale * width), (int)ceilf(scale * height)};
}

static MlsaUiSizes sizes_at(float scale) {
  return (MlsaUiSizes){scaled(scale, MLSA_WIDTH, MLSA_HEIGHT),
                       scaled(scale, MLSA_MIN_WIDTH, MLSA_MIN_HEIGHT)};
}

// Zoom never makes the window larger than the screen, where its own menu would be out of reach.
static float zoomed_scale(const MlsaWindow* window, float host_scale, const MlsaModel* model) {
  const MlsaSize screen = mlsa_window_screen_size(window);
  const float room = mlsa_min((float)screen.width / MLSA_WIDTH, (float)screen.height / MLSA_HEIGHT);
  const float base =
      mlsa_clamp(host_scale > 0 ? host_scale : mlsa_window_scale(window), 1, MAX_SCALE);
  return mlsa_min(base * model->values[MLSA_OWN_ZOOM] / 100,
                  mlsa_max(base, MAX_SCREEN_FRACTION * room));
}

static void apply_zoom(Ui* self) {
  self->system_scale = mlsa_window_scale(self->window);
  self->wanted_scale = zoomed_scale(self->window, self->host_scale, &self->editor.model);
  self->zoomed = true;
  const MlsaUiSizes sizes = sizes_at(self->wanted_scale);
  if (!self->request_size) mlsa_window_resize(self->window, sizes.usual, sizes.minimum);
  // LV2's own feature is deprecated, but older hosts do not read the size from the window.
  const LV2UI_Resize* host = self->request_size ? self->request_size : self->resize;
  if (host) host->ui_resize(host->handle, sizes.usual.width, sizes.usual.height);
}

static LV2UI_Handle instantiate(const LV2UI_Descriptor* descriptor, const char* plugin_uri,
                                const char* bundle, LV2UI_Write_Function write,
                                LV2UI_Controller controller, LV2UI_Widget* widget,
                                const LV2_Feature* const* features) {
  (void)descriptor;
  (void)bundle;
  const MlsaPlugin* plugin = mlsa_plugin_find(plugin_uri);
  const LV2_URID_Map* map = mlsa_host_feature(features, LV2_URID__map);
  Ui* self = plugin && map && write ? calloc(1, sizeof *self) : NULL;
  if (!self) return NULL;
  const MlsaLink link = {plugin, mlsa_uris_map(map), write, controller,
                         mlsa_host_feature(features, LV2_UI__touch)};
  mlsa_editor_init(&self->editor, &link);
  mlsa_preferences_load(&self->editor.model);
  memcpy(self->saved, self->editor.model.values, sizeof self->saved);
  self->remembered = mlsa_memory_of(&self->editor.model);
  self->resize = mlsa_host_feature(features, LV2_UI__resize);
  self->request_size = mlsa_host_feature(features, MLSA_UI_REQUEST_SIZE);
  self->host_scale = find_scale(mlsa_host_feature(features, LV2_OPTIONS__options), map, &link.uris);
  self->watched_at = -INFINITY;

  self->window =
      mlsa_window_new((uintptr_t)mlsa_host_feature(features, LV2_UI__parent), plugin->name);
  if (!self->window) {
    free(self);
    return NULL;
  }
  apply_zoom(self);
  self->scale = self->wanted_scale;
  *widget = (LV2UI_Widget)mlsa_window_handle(self->window);  // NOLINT(performance-no-int-to-ptr)
  return self;
}

static void cleanup(LV2UI_Handle handle) {
  Ui* self = handle;
  mlsa_editor_destroy(&self->editor);
  mlsa_link_watch(&self->editor.model.link, false);
  mlsa_window_free(self->window);
  free(self);
}

static void port_event(LV2UI_Handle handle, uint32_t index, uint32_t size, uint32_t protocol,
                       const void* buffer) {
  mlsa_inbox_receive(&((Ui*)handle)->editor.model, index, size, protocol, buffer);
}

static void keep_watching(Ui* self) {
  struct timespec now;
  clock_gettime(CLOCK_MONOTONIC, &now);
  const double seconds = (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
  if (seconds - self->watched_at < WATCH_EVERY_SECONDS) return;
  if (self->watched_at == -INFINITY) {
    mlsa_link_ask_for_parameters(&self->editor.model.link);
    mlsa_link_remember(&self->editor.model.link, NULL, 0);
  }
  mlsa_link_watch(&self->editor.model.link, true);
  self->watched_at = seconds;
}

static void keep_memory(Ui* self) {
  const MlsaModel* model = &self->editor.model;
  if (model->stale != MLSA_STALE_ALL || self->editor.dragged != MLSA_ON_NOTHING) return;
  mlsa_memory_leave(model, &self->remembered);
}

static void keep_preferences(Ui* self) {
  const MlsaModel* model = &self->editor.model;
  for (int control = MLSA_PORT_COUNT; control < MLSA_CONTROLS; ++control) {
    if (!mlsa_is_preference(control) || model->values[control] == self->saved[control]) continue;
    self->saved[control] = model->values[control];
    mlsa_preferences_save(model, control);
    if (control == MLSA_OWN_ZOOM) apply_zoom(self);
  }
}

static void redraw(Ui* self) {
  bool fresh = false;
  cairo_surface_t* canvas = mlsa_window_canvas(self->window, &fresh);
  if (cairo_surface_status(canvas) != CAIRO_STATUS_SUCCESS) return;
  if (fresh || self->zoomed) {
    self->zoomed = false;
    const float width = (float)cairo_image_surface_get_width(canvas);
    const float height = (float)cairo_image_surface_get_height(canvas);
    self->scale =
        mlsa_min(self->wanted_scale, mlsa_min(width / MLSA_MIN_WIDTH, height / MLSA_MIN_HEIGHT));
    mlsa_editor_resize(&self->editor, width / self->scale, height / self->scale);
  }
  if (self->editor.model.stale == MLSA_STALE_NOTHING) return;
  cairo_t* cr = cairo_create(canvas);
  cairo_scale(cr, self->scale, self->scale);
  const MlsaBox box = mlsa_editor_paint(&self->editor, cr);
  cairo_destroy(cr);
  mlsa_window_show(self->window, (int)(box.y * self->scale),
                   (int)ceilf(box.height * self->scale) + 1);
}

int mlsa_ui_idle(LV2UI_Handle handle) {
  Ui* self = handle;
  for (MlsaEvent event; mlsa_window_next_event(self->window, &event);) {
    event.x /= self->scale;
    event.y /= self->scale;
    if (!mlsa_editor_handle(&self->editor, &event)) mlsa_window_pass_key(self->window);
  }
  if (mlsa_window_is_closed(self->window)) return 1;
  mlsa_window_want_keys(self->window, mlsa_editor_wants_keys(&self->editor));
  mlsa_window_want_text(self->window, mlsa_editor_wants_text(&self->editor));
  keep_watching(self);
  keep_memory(self);
  keep_preferences(self);
  if (mlsa_window_scale(self->window) != self->system_scale) apply_zoom(self);  // another monitor
  redraw(self);
  return 0;
}

static const void* extension_data(const char* uri) {
  static const LV2UI_Idle_Interface IDLE = {mlsa_ui_idle};
  return strcmp(uri, LV2_UI__idleInterface) == 0 ? &IDLE : NULL;
}

const LV2UI_Descriptor MLSA_UI_DESCRIPTOR = {MLSA_URI ":editor", instantiate, cleanup, port_event,
                                             extension_data};

MlsaWindow* mlsa_ui_window(LV2UI_Handle handle) {
  return ((Ui*)handle)->window;
}

MlsaUiSizes mlsa_ui_first_sizes(float host_scale) {
  MlsaModel model = {.values[MLSA_OWN_ZOOM] = mlsa_control(MLSA_OWN_ZOOM)->initial};
  mlsa_preferences_load(&model);
  return sizes_at(zoomed_scale(NULL, host_scale, &model));
}

MlsaUiSizes mlsa_ui_sizes(LV2UI_Handle handle) {
  return sizes_at(((Ui*)handle)->wanted_scale);
}

void mlsa_ui_set_scale(LV2UI_Handle handle, float scale) {
  Ui* self = handle;
  self->host_scale = scale;
  apply_zoom(self);
}

void mlsa_ui_set_host_rate(LV2UI_Handle handle, double rate_hz) {
  MlsaModel* model = &((Ui*)handle)->editor.model;
  const bool unsupported = !mlsa_is_rate(rate_hz);
  if (unsupported != model->rate_unsupported) model->stale = MLSA_STALE_ALL;
  model->rate_unsupported = unsupported;
}

bool mlsa_ui_take_key(LV2UI_Handle handle, const MlsaEvent* key) {
  MlsaEditor* editor = &((Ui*)handle)->editor;
  return mlsa_editor_wants_keys(editor) && mlsa_editor_handle(editor, key);
}
