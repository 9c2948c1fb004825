// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/vst3/view.h"

#include <stdlib.h>

#include "formats/bridge/embedded_editor.h"
#include "formats/vst3/keys.h"

typedef struct {
  const struct v3_plugin_view* view;
  const struct v3_plugin_view_content_scale* scale;
  const struct v3_timer_handler* timer;
  atomic_uint references;
  MlsaVst3* instance;
  MlsaEmbeddedEditor editor;
  struct v3_plugin_frame** frame;  ///< Or NULL.
  struct v3_run_loop** run_loop;   ///< While the host's timer runs.
} View;

static View* view_of(void* self) {
  return MLSA_OBJECT(View, view, self);
}

static void close_editor(View* self) {
  struct v3_run_loop** run_loop = self->run_loop;
  self->run_loop = NULL;
  if (run_loop) {
    MLSA_CALL(run_loop, unregister_timer, (v3_timer_handler**)&self->timer);
    (*run_loop)->unref(run_loop);
  }
  mlsa_embedded_close(&self->editor);
}

// The host may release the view inside any call that we make to it. So each function that may call
// the host holds a reference of its own.
static uint32_t object_ref(View* self) {
  return ++self->references;
}

static uint32_t object_unref(View* self) {
  const uint32_t left = --self->references;
  if (left > 0) return left;
  close_editor(self);
  mlsa_vst3_unref(self->instance);
  free(self);
  return 0;
}

static v3_result object_query(View* self, const v3_tuid iid, void** found) {
  *found = NULL;
  if (v3_tuid_match(iid, v3_funknown_iid) || v3_tuid_match(iid, v3_plugin_view_iid)) {
    *found = &self->view;
  }
  if (v3_tuid_match(iid, v3_plugin_view_content_scale_iid)) *found = &self->scale;
  if (v3_tuid_match(iid, v3_timer_handler_iid)) *found = &self->timer;
  if (!*found) return V3_NO_INTERFACE;
  object_ref(self);
  return V3_OK;
}

MLSA_DEFINE_UNKNOWN(View, object, view)
MLSA_DEFINE_UNKNOWN(View, object, scale)
MLSA_DEFINE_UNKNOWN(View, object, timer)

// What the editor asks of the host.

static void gesture(void* context, MlsaParameter parameter, bool begins) {
  struct v3_component_handler** handler = ((View*)context)->instance->handler;
  if (handler && begins) MLSA_CALL(handler, begin_edit, parameter.id);
  if (handler && !begins) MLSA_CALL(handler, end_edit, parameter.id);
}

static void edit(void* context, MlsaParameter parameter, double value) {
  struct v3_component_handler** handler = ((View*)context)->instance->handler;
  if (handler) {
    MLSA_CALL(handler, perform_edit, parameter.id, mlsa_parameter_normalise(parameter, value));
  }
}

static bool resize(void* context, MlsaSize size) {
  View* self = context;
  if (!self->frame) return !self->editor.ui;  // the host reads the size before it attaches
  struct v3_view_rect rectangle = {0, 0, size.width, size.height};
  return MLSA_CALL(self->frame, resize_view, (struct v3_plugin_view**)&self->view, &rectangle) ==
         V3_OK;
}

static void mark_dirty(void* context) {
  struct v3_component_handler** handler = ((View*)context)->instance->handler;
  struct v3_component_handler2** second = NULL;
  if (!handler ||
      MLSA_CALL(handler, query_interface, v3_component_handler2_iid, (void**)&second) != V3_OK) {
    return;
  }
  MLSA_CALL(second, set_dirty, true);
  (*second)->unref(second);
}

static void tick(void* context) {
  View* self = context;
  object_ref(self);
  mlsa_embedded_tick(&self->editor);
  mlsa_vst3_report_latency(self->instance);
  object_unref(self);
}

// What the host asks of the editor.

static v3_result V3_API is_supported(MLSA_UNUSED void* self, const char* platform) {
  return platform && strcmp(platform, V3_VIEW_PLATFORM_TYPE_NATIVE) == 0 ? V3_OK : V3_FALSE;
}

static bool start_host_timer(View* self) {
  return self->frame &&
         MLSA_CALL(self->frame, query_interface, v3_run_loop_iid, (void**)&self->run_loop) ==
             V3_OK &&
         MLSA_CALL(self->run_loop, register_timer, (v3_timer_handler**)&self->timer,
                   MLSA_EDITOR_TICK_MS) == V3_OK;
}

static v3_result V3_API attached(void* view, void* parent, const char* platform) {
  View* self = view_of(view);
  if (is_supported(view, platform) != V3_OK || self->editor.ui) return V3_FALSE;
  object_ref(self);
  const bool runs = mlsa_embedded_open(&self->editor, parent) &&
                    (self->editor.has_own_timer || start_host_timer(self));
  if (!runs) close_editor(self);
  object_unref(self);
  return runs ? V3_OK : V3_FALSE;
}

static v3_result V3_API removed(void* view) {
  View* self = view_of(view);
  object_ref(self);
  close_editor(self);
  object_unref(self);
  return V3_OK;
}

// The window gets the wheel itself.
static v3_result V3_API on_wheel(MLSA_UNUSED void* self, MLSA_UNUSED float distance) {
  return V3_FALSE;
}

static v3_result V3_API on_key_down(void* view, int16_t character, int16_t code,
                                    int16_t modifiers) {
  View* self = view_of(view);
  const MlsaEvent key = mlsa_vst3_key(character, code, modifiers);
  object_ref(self);
  const bool taken = (key.key != 0 || key.text[0]) && mlsa_embedded_take_key(&self->editor, &key);
  object_unref(self);
  return taken ? V3_OK : V3_FALSE;
}

static v3_result V3_API on_key_up(MLSA_UNUSED void* self, MLSA_UNUSED int16_t character,
                                  MLSA_UNUSED int16_t code, MLSA_UNUSED int16_t modifiers) {
  return V3_FALSE;
}

static MlsaSize size_of(const struct v3_view_rect* rectangle) {
  return (MlsaSize){rectangle->right - rectangle->left, rectangle->bottom - rectangle->top};
}

static v3_result V3_API get_size(void* view, struct v3_view_rect* rectangle) {
  const MlsaSize size = view_of(view)->editor.size;
  *rectangle = (struct v3_view_rect){0, 0, size.width, size.height};
  return V3_OK;
}

static v3_result V3_API on_size(void* view, struct v3_view_rect* rectangle) {
  mlsa_embedded_set_size(&view_of(view)->editor, size_of(rectangle));
  return V3_OK;
}

static v3_result V3_API constrain(void* view, struct v3_view_rect* rectangle) {
  const MlsaSize size = mlsa_embedded_constrain(&view_of(view)->editor, size_of(rectangle));
  rectangle->right = rectangle->left + size.width;
  rectangle->bottom = rectangle->top + size.height;
  return V3_OK;
}

static v3_result V3_API on_focus(MLSA_UNUSED void* self, MLSA_UNUSED v3_bool focused) {
  return V3_OK;
}

static v3_result V3_API set_frame(void* view, struct v3_plugin_frame** frame) {
  view_of(view)->frame = frame;
  return V3_OK;
}

static v3_result V3_API can_resize(MLSA_UNUSED void* self) {
  return V3_OK;
}

static v3_result V3_API set_scale(void* scale, float factor) {
  View* self = MLSA_OBJECT(View, scale, scale);
  object_ref(self);
  mlsa_embedded_set_scale(&self->editor, factor);
  object_unref(self);
  return V3_OK;
}

static void V3_API on_timer(void* self) {
  tick(MLSA_OBJECT(View, timer, self));
}

struct v3_plugin_view** mlsa_vst3_view_new(MlsaVst3* instance) {
  static const struct v3_plugin_view VIEW = {MLSA_UNKNOWN(view),
                                             .is_platform_type_supported = is_supported,
                                             .attached = attached,
                                             .removed = removed,
                                             .on_wheel = on_wheel,
                                             .on_key_down = on_key_down,
                                             .on_key_up = on_key_up,
                                             .get_size = get_size,
                                             .on_size = on_size,
                                             .on_focus = on_focus,
                                             .set_frame = set_frame,
                                             .can_resize = can_resize,
                                             .check_size_constraint = constrain};
  static const struct v3_plugin_view_content_scale SCALE = {MLSA_UNKNOWN(scale),
                                                            .set_content_scale_factor = set_scale};
  static const struct v3_timer_handler TIMER = {MLSA_UNKNOWN(timer), .on_timer = on_timer};
  View* self = calloc(1, sizeof *self);
  if (!self) return NULL;
  *self = (View){&VIEW, &SCALE, &TIMER, 1, .instance = instance};
  mlsa_vst3_ref(instance);
  mlsa_embedded_init(&self->editor, &instance->bridge,
                     (MlsaEditorHost){self, gesture, edit, resize, mark_dirty, tick});
  return (struct v3_plugin_view**)&self->view;
}
