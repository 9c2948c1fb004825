// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/bridge/embedded_editor.h"

#include <lv2/options/options.h>

void mlsa_embedded_init(MlsaEmbeddedEditor* editor, MlsaBridge* bridge, MlsaEditorHost host) {
  *editor = (MlsaEmbeddedEditor){bridge, host, .size = mlsa_ui_default_size(1)};
}

static void take_write(LV2UI_Controller controller, uint32_t index, uint32_t size,
                       uint32_t protocol, const void* buffer) {
  MlsaEmbeddedEditor* self = controller;
  if (protocol != 0) {
    mlsa_ring_write(&self->bridge->to_plugin, buffer, size);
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

// The host is asked once the editor is open, since it may answer with a size at once.
static int take_resize(LV2UI_Feature_Handle handle, int width, int height) {
  MlsaEmbeddedEditor* self = handle;
  self->size = (MlsaSize){width, height};
  if (self->ui) self->host.resize(self->host.context, self->size);
  return 0;
}

bool mlsa_embedded_open(MlsaEmbeddedEditor* editor, void* parent) {
  MlsaBridge* bridge = editor->bridge;
  if (bridge->has_editor) return false;
  editor->touch = (LV2UI_Touch){editor, take_touch};
  editor->resize = (LV2UI_Resize){editor, take_resize};
  LV2_Options_Option options[2] = {{LV2_OPTIONS_INSTANCE, 0,
                                    mlsa_urid(&bridge->urids, LV2_UI__scaleFactor),
                                    sizeof editor->scale, bridge->uris.atom_float, &editor->scale}};
  const LV2_Feature* const features[] = {&(LV2_Feature){LV2_URID__map, &bridge->urids.map},
                                         &(LV2_Feature){LV2_UI__parent, parent},
                                         &(LV2_Feature){LV2_UI__touch, &editor->touch},
                                         &(LV2_Feature){LV2_UI__resize, &editor->resize},
                                         &(LV2_Feature){LV2_OPTIONS__options, options},
                                         NULL};
  LV2UI_Widget widget = NULL;
  editor->ui = MLSA_UI_DESCRIPTOR.instantiate(&MLSA_UI_DESCRIPTOR, bridge->plugin->uri, "",
                                              take_write, editor, &widget, features);
  if (!editor->ui) return false;
  uint8_t stale[MLSA_MAX_MESSAGE_BYTES];
  while (mlsa_ring_read(&bridge->to_editor, stale) > 0) continue;
  bridge->has_editor = true;
  for (int index = 0; index < MLSA_PORT_COUNT; ++index) editor->shown[index] = NAN;
  editor->has_own_timer = mlsa_window_start_timer(mlsa_ui_window(editor->ui), MLSA_EDITOR_TICK_MS,
                                                  editor->host.tick, editor->host.context);
  editor->host.resize(editor->host.context, editor->size);
  return true;
}

void mlsa_embedded_close(MlsaEmbeddedEditor* editor) {
  if (!editor->ui) return;
  editor->bridge->has_editor = false;
  MLSA_UI_DESCRIPTOR.cleanup(editor->ui);
  editor->ui = NULL;
}

// A control that the user holds is left alone: the host's echo of it may be old.
static void show_values(MlsaEmbeddedEditor* self) {
  for (uint32_t index = 0; index < MLSA_PORT_COUNT; ++index) {
    const float value = self->bridge->values[index];
    if (value == self->shown[index] || self->grabbed[index]) continue;
    self->shown[index] = value;
    MLSA_UI_DESCRIPTOR.port_event(self->ui, index, sizeof value, 0, &value);
  }
}

static void show_atoms(MlsaEmbeddedEditor* self) {
  MlsaBridge* bridge = self->bridge;
  const uint32_t index = (uint32_t)mlsa_plugin_index(bridge->plugin, MLSA_PORT_NOTIFY);
  union {
    LV2_Atom atom;
    uint64_t room[MLSA_MAX_MESSAGE_BYTES / sizeof(uint64_t)];
  } message;
  for (uint32_t size; (size = mlsa_ring_read(&bridge->to_editor, &message)) > 0;) {
    MLSA_UI_DESCRIPTOR.port_event(self->ui, index, size, bridge->uris.event_transfer, &message);
    if (mlsa_message_is(&bridge->uris, &message.atom, bridge->uris.state_changed)) {
      self->host.mark_dirty(self->host.context);
    }
  }
}

void mlsa_embedded_tick(MlsaEmbeddedEditor* editor) {
  if (!editor->ui) return;
  show_values(editor);
  show_atoms(editor);
  mlsa_ui_idle(editor->ui);
}

void mlsa_embedded_set_scale(MlsaEmbeddedEditor* editor, float scale) {
  if (scale == editor->scale) return;
  editor->scale = scale;
  if (editor->ui) {
    mlsa_ui_set_scale(editor->ui, scale);
  } else {
    editor->size = mlsa_ui_default_size(scale);
  }
}

MlsaSize mlsa_embedded_constrain(const MlsaEmbeddedEditor* editor, MlsaSize size) {
  if (!editor->ui) return editor->size;
  const MlsaSize minimum = mlsa_ui_min_size(editor->ui);
  return (MlsaSize){mlsa_max_int(size.width, minimum.width),
                    mlsa_max_int(size.height, minimum.height)};
}

void mlsa_embedded_set_size(MlsaEmbeddedEditor* editor, MlsaSize size) {
  if (!editor->ui || size.width <= 0 || size.height <= 0) return;
  editor->size = size;
  mlsa_window_resize(mlsa_ui_window(editor->ui), size, mlsa_ui_min_size(editor->ui));
}
