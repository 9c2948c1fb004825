// SPDX-License-Identifier: GPL-2.0-or-later
// The editor, embedded in a CLAP host's window.

#include <string.h>

#include "formats/clap/instance.h"

static void request_flush(const MlsaClap* self) {
  if (self->host_params) self->host_params->request_flush(self->host);
}

static void gesture(void* context, MlsaParameter parameter, bool begins) {
  mlsa_clap_edits_gesture(&((MlsaClap*)context)->edits, parameter, begins);
  request_flush(context);
}

static void edit(void* context, MlsaParameter parameter, double value) {
  mlsa_clap_edits_set(&((MlsaClap*)context)->edits, parameter, value);
  request_flush(context);
}

static const void* host_extension(const MlsaClap* self, const char* id) {
  return self->host->get_extension(self->host, id);
}

static bool resize(void* context, MlsaSize size) {
  const MlsaClap* self = context;
  if (!self->editor.ui) return true;  // the host reads the size before it gives a parent
  const clap_host_gui_t* gui = host_extension(self, CLAP_EXT_GUI);
  return gui && gui->request_resize(self->host, (uint32_t)size.width, (uint32_t)size.height);
}

static void mark_dirty(void* context) {
  const MlsaClap* self = context;
  const clap_host_state_t* state = host_extension(self, CLAP_EXT_STATE);
  if (state) state->mark_dirty(self->host);
}

static void tick(void* context) {
  mlsa_embedded_tick(&((MlsaClap*)context)->editor);
}

static bool is_supported(MLSA_UNUSED const clap_plugin_t* plugin, const char* api, bool floating) {
  return !floating && api && strcmp(api, MLSA_WINDOW_SYSTEM) == 0;
}

static bool get_preferred(MLSA_UNUSED const clap_plugin_t* plugin, const char** api,
                          bool* floating) {
  *api = MLSA_WINDOW_SYSTEM;
  *floating = false;
  return true;
}

static void destroy(const clap_plugin_t* plugin) {
  MlsaClap* self = mlsa_clap(plugin);
  if (self->timer != CLAP_INVALID_ID) {
    const clap_host_timer_support_t* timers = host_extension(self, CLAP_EXT_TIMER_SUPPORT);
    timers->unregister_timer(self->host, self->timer);
    self->timer = CLAP_INVALID_ID;
  }
  mlsa_embedded_close(&self->editor);
}

static bool create(const clap_plugin_t* plugin, const char* api, bool floating) {
  MlsaClap* self = mlsa_clap(plugin);
  destroy(plugin);
  mlsa_embedded_init(&self->editor, &self->bridge,
                     (MlsaEditorHost){self, gesture, edit, resize, mark_dirty, tick});
  return is_supported(plugin, api, floating);
}

static bool set_parent(const clap_plugin_t* plugin, const clap_window_t* window) {
  MlsaClap* self = mlsa_clap(plugin);
  if (!window || !mlsa_embedded_open(&self->editor, window->ptr)) return false;
  const clap_host_timer_support_t* timers = host_extension(self, CLAP_EXT_TIMER_SUPPORT);
  if (self->editor.has_own_timer ||
      (timers && timers->register_timer(self->host, MLSA_EDITOR_TICK_MS, &self->timer))) {
    return true;
  }
  self->timer = CLAP_INVALID_ID;
  mlsa_embedded_close(&self->editor);
  return false;
}

static bool set_scale(const clap_plugin_t* plugin, double scale) {
  mlsa_embedded_set_scale(&mlsa_clap(plugin)->editor, (float)scale);
  return true;
}

static bool give_size(MlsaSize size, uint32_t* width, uint32_t* height) {
  *width = (uint32_t)size.width;
  *height = (uint32_t)size.height;
  return true;
}

static bool get_size(const clap_plugin_t* plugin, uint32_t* width, uint32_t* height) {
  return give_size(mlsa_clap(plugin)->editor.size, width, height);
}

static bool get_resize_hints(MLSA_UNUSED const clap_plugin_t* plugin,
                             clap_gui_resize_hints_t* hints) {
  *hints =
      (clap_gui_resize_hints_t){.can_resize_horizontally = true, .can_resize_vertically = true};
  return true;
}

static bool adjust_size(const clap_plugin_t* plugin, uint32_t* width, uint32_t* height) {
  const MlsaSize wanted = {(int)*width, (int)*height};
  return give_size(mlsa_embedded_constrain(&mlsa_clap(plugin)->editor, wanted), width, height);
}

static bool set_size(const clap_plugin_t* plugin, uint32_t width, uint32_t height) {
  mlsa_embedded_set_size(&mlsa_clap(plugin)->editor, (MlsaSize){(int)width, (int)height});
  return true;
}

static bool agree(MLSA_UNUSED const clap_plugin_t* plugin) {
  return true;
}

// These two are for a floating window.
static bool set_transient(MLSA_UNUSED const clap_plugin_t* plugin,
                          MLSA_UNUSED const clap_window_t* window) {
  return false;
}

static void suggest_title(MLSA_UNUSED const clap_plugin_t* plugin, MLSA_UNUSED const char* title) {
}

const clap_plugin_gui_t MLSA_CLAP_GUI = {
    .is_api_supported = is_supported,
    .get_preferred_api = get_preferred,
    .create = create,
    .destroy = destroy,
    .set_scale = set_scale,
    .get_size = get_size,
    .can_resize = agree,
    .get_resize_hints = get_resize_hints,
    .adjust_size = adjust_size,
    .set_size = set_size,
    .set_parent = set_parent,
    .set_transient = set_transient,
    .suggest_title = suggest_title,
    .show = agree,  // it shows and hides with its parent
    .hide = agree,
};

static void on_timer(const clap_plugin_t* plugin, MLSA_UNUSED clap_id timer) {
  tick(mlsa_clap(plugin));
}

const clap_plugin_timer_support_t MLSA_CLAP_TIMER = {on_timer};
