// SPDX-License-Identifier: GPL-2.0-or-later
// VST3's component: buses, activation and state.

#include "formats/bridge/buses.h"
#include "formats/bridge/state.h"
#include "formats/vst3/instance.h"

MLSA_DEFINE_UNKNOWN(MlsaVst3, mlsa_vst3, component)

static MlsaVst3* instance(void* self) {
  return MLSA_OBJECT(MlsaVst3, component, self);
}

static v3_result V3_API initialize(MLSA_UNUSED void* self, MLSA_UNUSED struct v3_funknown** host) {
  return V3_OK;
}

static v3_result V3_API terminate(void* self) {
  return MLSA_CALL(&instance(self)->controller, set_component_handler, NULL);
}

// There is no separate controller.
static v3_result V3_API get_controller_class_id(MLSA_UNUSED void* self, v3_tuid id) {
  memset(id, 0, sizeof(v3_tuid));
  return V3_NOT_IMPLEMENTED;
}

static v3_result V3_API set_io_mode(MLSA_UNUSED void* self, MLSA_UNUSED int32_t mode) {
  return V3_NOT_IMPLEMENTED;
}

static int32_t V3_API count_buses(void* self, int32_t medium, int32_t direction) {
  if (medium == V3_EVENT) return direction == V3_INPUT ? 1 : 0;
  return medium == V3_AUDIO ? mlsa_bus_count(instance(self)->bridge.plugin, direction == V3_INPUT)
                            : 0;
}

static v3_result V3_API describe_bus(void* self, int32_t medium, int32_t direction, int32_t index,
                                     struct v3_bus_info* info) {
  if (index < 0 || index >= count_buses(self, medium, direction)) return V3_INVALID_ARG;
  const MlsaPlugin* plugin = instance(self)->bridge.plugin;
  MlsaBus bus = {MLSA_MIDI_CHANNELS, "Notes", false};
  if (medium == V3_AUDIO) {
    bus = mlsa_bus_at(plugin, direction == V3_INPUT, index);
    bus.channels = __builtin_popcountll(
        instance(self)->speakers[direction == V3_INPUT ? V3_INPUT : V3_OUTPUT][index]);
  }
  *info = (struct v3_bus_info){.media_type = medium,
                               .direction = direction,
                               .channel_count = bus.channels,
                               .bus_type = bus.is_sidechain ? V3_AUX : V3_MAIN,
                               .flags = bus.is_sidechain ? 0 : V3_DEFAULT_ACTIVE};
  mlsa_vst3_widen(bus.name, info->bus_name);
  return V3_OK;
}

static v3_result V3_API get_routing_info(MLSA_UNUSED void* self,
                                         MLSA_UNUSED struct v3_routing_info* input,
                                         MLSA_UNUSED struct v3_routing_info* output) {
  return V3_NOT_IMPLEMENTED;
}

// The buffers of a sidechain that is not active may hold anything.
static v3_result V3_API activate_bus(void* component, int32_t medium, int32_t direction,
                                     int32_t index, v3_bool active) {
  MlsaVst3* self = instance(component);
  struct v3_bus_info info;
  if (describe_bus(component, medium, direction, index, &info) != V3_OK) return V3_INVALID_ARG;
  if (info.bus_type == V3_AUX) self->sidechain_active = active != 0;
  return V3_OK;
}

static v3_result V3_API set_active(void* component, v3_bool active) {
  MlsaVst3* self = instance(component);
  if (active && !self->active) mlsa_bridge_activate(&self->bridge);
  self->active = active != 0;
  return V3_OK;
}

static int64_t write_bytes(const void* context, void* bytes, uint32_t size) {
  struct v3_bstream** stream = (struct v3_bstream**)context;
  int32_t count = 0;
  return MLSA_CALL(stream, write, bytes, (int32_t)size, &count) == V3_OK ? count : 0;
}

static int64_t read_bytes(const void* context, void* bytes, uint32_t size) {
  struct v3_bstream** stream = (struct v3_bstream**)context;
  int32_t count = 0;
  return MLSA_CALL(stream, read, bytes, (int32_t)size, &count) == V3_OK ? count : 0;
}

static v3_result V3_API set_state(void* component, struct v3_bstream** stream) {
  MlsaVst3* self = instance(component);
  if (!stream || !mlsa_state_read_from(&self->bridge, read_bytes, stream)) return V3_FALSE;
  mlsa_vst3_report_latency(self);
  return V3_OK;
}

static v3_result V3_API get_state(void* self, struct v3_bstream** stream) {
  return stream && mlsa_state_write_to(&instance(self)->bridge, write_bytes, stream) ? V3_OK
                                                                                     : V3_FALSE;
}

const struct v3_component MLSA_VST3_COMPONENT = {
    MLSA_UNKNOWN(component),      .initialize = initialize,
    .terminate = terminate,       .get_controller_class_id = get_controller_class_id,
    .set_io_mode = set_io_mode,   .get_bus_count = count_buses,
    .get_bus_info = describe_bus, .get_routing_info = get_routing_info,
    .activate_bus = activate_bus, .set_active = set_active,
    .set_state = set_state,       .get_state = get_state,
};
