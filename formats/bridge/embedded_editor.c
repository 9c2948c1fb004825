// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/bridge/embedded_editor.h"

#include <limits.h>
#include <lv2/midi/midi.h>
#include <lv2/options/options.h>

// An LV2 host would pass these to the plugin's next block, which may never come. The editor's
// requests need no answer, since it is shown everything as it opens.
static void take_atom(MlsaEmbeddedEditor* self, const LV2_Atom* atom) {
  MlsaBridge* bridge = self->bridge;
  const MlsaUris* uris = &bridge->instance->uris;
  const uint8_t* body = (const uint8_t*)(atom + 1);
  MlsaSetting setting;
  if (atom->type == uris->midi_event) {
    bridge->editor_keys[body[1]] = body[0] == LV2_MIDI_MSG_NOTE_ON;
  } else if (atom->type == uris->memory) {
    mlsa_message_keep_memory(bridge->editor_memory, atom);
  } else if (mlsa_message_read_set(uris, atom, &setting)) {
    mlsa_file_worker_change(&bridge->worker, &setting);
    self->host.mark_dirty(self->host.context);
  }
}

static void take_write(LV2UI_Controller controller, uint32_t index, MLSA_UNUSED uint32_t size,
                       uint32_t protocol, const void* buffer) {
  MlsaEmbeddedEditor* self = controller;
  if (protocol != 0) {
    take_atom(self, buffer);
    return;
  }
  const MlsaParameter parameter = mlsa_parameter_find(self->bridge->plugin, index);
  self->bridge->values[index] = self->shown[index] = *(const float*)buffer;
  self->host.edit(self->host.context, parameter,
                  mlsa_parameter_convert(parameter, self->shown[index]));
}

static void take_touch(LV2UI_Feature_Handle handle, uint32_t index, bool grabbed) {
  MlsaEmbeddedEditor* self = handle;
  self->grabbed[index] = grabbed;
  self->host.gesture(self->host.context, mlsa_parameter_find(self->bridge->plugin, index), grabbed);
}

// The size stays as it is while the host is asked. The host may answer with a size of its own
// choice, or only agree, or refuse.
static void request_size(MlsaEmbeddedEditor* self, MlsaSize size) {
  self->host_gave_size = false;
  if (self->host.resize(self->host.context, size) && !self->host_gave_size) {
    mlsa_embedded_set_size(self, size);
  }
}

static int take_resize(LV2UI_Feature_Handle handle, int width, int height) {
  MlsaEmbeddedEditor* self = handle;
  if (!self->ui) return 0;  // it is opening, or closed
  self->wanted = mlsa_ui_sizes(self->ui);
  request_size(self, (MlsaSize){width, height});
  return 0;
}

void mlsa_embedded_init(MlsaEmbeddedEditor* editor, MlsaBridge* bridge, MlsaEditorHost host) {
  const MlsaUiSizes sizes = mlsa_ui_first_sizes(0);
  *editor = (MlsaEmbeddedEditor){bridge,
                                 host,
                                 .in_use = editor->in_use,
                                 .wanted = sizes,
                                 .size = sizes.usual,
                                 .touch = {editor, take_touch},
                                 .resize = {editor, take_resize}};
}

static void show_atom(const MlsaEmbeddedEditor* self, LV2UI_Handle ui, const LV2_Atom* atom) {
  const MlsaBridge* bridge = self->bridge;
  MLSA_UI_DESCRIPTOR.port_event(ui, (uint32_t)mlsa_plugin_index(bridge->plugin, MLSA_PORT_NOTIFY),
                                (uint32_t)sizeof *atom + atom->size,
                                bridge->instance->uris.event_transfer, atom);
}

// A size that the host gave before opening is kept, unless the window's screen needs another scale.
static void take_first_size(MlsaEmbeddedEditor* self) {
  const MlsaUiSizes sizes = mlsa_ui_sizes(self->ui);
  const bool keeps = self->host_gave_size && sizes.usual.width == self->wanted.usual.width;
  self->wanted = sizes;
  mlsa_embedded_set_size(self, self->size);
  request_size(self, keeps ? self->size : sizes.usual);
}

bool mlsa_embedded_open(MlsaEmbeddedEditor* editor, void* parent) {
  MlsaBridge* bridge = editor->bridge;
  if (!bridge || bridge->has_editor) return false;
  LV2_Options_Option options[2] = {
      {LV2_OPTIONS_INSTANCE, 0, mlsa_urid(&bridge->urids, LV2_UI__scaleFactor),
       sizeof editor->scale, bridge->instance->uris.atom_float, &editor->scale}};
  const LV2_Feature* const features[] = {&(LV2_Feature){LV2_URID__map, &bridge->urids.map},
                                         &(LV2_Feature){LV2_UI__parent, parent},
                                         &(LV2_Feature){LV2_UI__touch, &editor->touch},
                                         &(LV2_Feature){MLSA_UI_REQUEST_SIZE, &editor->resize},
                                         &(LV2_Feature){LV2_OPTIONS__options, options},
                                         NULL};
  LV2UI_Widget widget = NULL;
  editor->ui = MLSA_UI_DESCRIPTOR.instantiate(&MLSA_UI_DESCRIPTOR, bridge->plugin->uri, "",
                                              take_write, editor, &widget, features);
  if (!editor->ui) return false;
  uint8_t stale[MLSA_MAX_MESSAGE_BYTES];
  while (mlsa_ring_read(&bridge->views, stale) > 0) continue;
  bridge->has_editor = true;
  for (int index = 0; index < MLSA_PORT_COUNT; ++index) editor->shown[index] = NAN;
  editor->shown_load = UINT_MAX;
  for (int page = 0; page < MLSA_MEMORY_PAGES; ++page) {
    show_atom(editor, editor->ui, &bridge->editor_memory[page].atom);
  }
  editor->has_own_timer = mlsa_window_start_timer(mlsa_ui_window(editor->ui), MLSA_EDITOR_TICK_MS,
                                                  editor->host.tick, editor->host.context);
  take_first_size(editor);
  return editor->ui != NULL;
}

void mlsa_embedded_close(MlsaEmbeddedEditor* editor) {
  LV2UI_Handle ui = editor->ui;
  if (!ui) return;
  editor->ui = NULL;
  editor->bridge->has_editor = false;
  if (ui == editor->in_use) {
    mlsa_window_close(mlsa_ui_window(ui));  // end_use frees it
  } else {
    MLSA_UI_DESCRIPTOR.cleanup(ui);
  }
}

// Returns false if it is closed or already in use: a host may run its event loop inside our calls.
static bool begin_use(MlsaEmbeddedEditor* self) {
  if (!self->ui || self->in_use) return false;
  self->in_use = self->ui;
  return true;
}

static void end_use(MlsaEmbeddedEditor* self) {
  LV2UI_Handle used = self->in_use;
  self->in_use = NULL;
  if (used != self->ui) MLSA_UI_DESCRIPTOR.cleanup(used);
}

// A control that the user holds is left alone: the host's echo of it may be old.
static void show_values(MlsaEmbeddedEditor* self) {
  for (uint32_t index = 0; index < MLSA_PORT_COUNT; ++index) {
    const float value = self->bridge->values[index];
    if (value == self->shown[index] || self->grabbed[index]) continue;
    self->shown[index] = value;
    MLSA_UI_DESCRIPTOR.port_event(self->in_use, index, sizeof value, 0, &value);
  }
}

static void show_file(MlsaEmbeddedEditor* self) {
  const MlsaInstance* instance = self->bridge->instance;
  MlsaFileChoice choice;
  if (!instance->loader || !mlsa_loader_show(instance->loader, &self->shown_load, &choice)) return;
  for (int i = 0; i < MLSA_PARAMETERS; ++i) {
    MlsaSetMessage message;
    mlsa_message_make_set(&instance->uris, &choice.settings[i], &message);
    show_atom(self, self->in_use, &message.object.atom);
  }
}

static void show_views(const MlsaEmbeddedEditor* self) {
  union {
    LV2_Atom atom;
    uint64_t room[MLSA_MAX_MESSAGE_BYTES / sizeof(uint64_t)];
  } message;
  while (mlsa_ring_read(&self->bridge->views, &message) > 0) {
    show_atom(self, self->in_use, &message.atom);
  }
}

void mlsa_embedded_tick(MlsaEmbeddedEditor* editor) {
  if (!begin_use(editor)) return;
  show_values(editor);
  show_file(editor);
  show_views(editor);
  mlsa_ui_set_host_rate(editor->in_use, editor->bridge->rate_hz);
  mlsa_ui_idle(editor->in_use);
  end_use(editor);
}

bool mlsa_embedded_take_key(MlsaEmbeddedEditor* editor, const MlsaEvent* key) {
  if (!begin_use(editor)) return false;
  const bool taken = mlsa_ui_take_key(editor->in_use, key);
  end_use(editor);
  return taken;
}

void mlsa_embedded_set_scale(MlsaEmbeddedEditor* editor, float scale) {
  if (!editor->bridge || scale == editor->scale) return;
  editor->scale = scale;
  if (editor->ui) {
    mlsa_ui_set_scale(editor->ui, scale);
  } else {
    editor->wanted = mlsa_ui_first_sizes(scale);
    request_size(editor, editor->wanted.usual);
  }
}

MlsaSize mlsa_embedded_constrain(const MlsaEmbeddedEditor* editor, MlsaSize size) {
  return (MlsaSize){mlsa_max_int(size.width, editor->wanted.minimum.width),
                    mlsa_max_int(size.height, editor->wanted.minimum.height)};
}

void mlsa_embedded_set_size(MlsaEmbeddedEditor* editor, MlsaSize size) {
  if (size.width <= 0 || size.height <= 0) return;
  editor->size = size;
  editor->host_gave_size = true;
  if (editor->ui) mlsa_window_resize(mlsa_ui_window(editor->ui), size, editor->wanted.minimum);
}
