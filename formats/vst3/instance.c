// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/vst3/instance.h"

#include <stdlib.h>

#include "formats/bridge/buses.h"

MlsaVst3* mlsa_vst3_new(const MlsaPlugin* plugin) {
  MlsaVst3* self = calloc(1, sizeof *self);
  if (!self) return NULL;
  self->references = 1;
  for (int direction = V3_INPUT; direction <= V3_OUTPUT; ++direction) {
    for (int i = 0; i < mlsa_bus_count(plugin, direction == V3_INPUT); ++i) {
      const bool mono = mlsa_bus_at(plugin, direction == V3_INPUT, i).channels == 1;
      self->speakers[direction][i] = mono ? V3_SPEAKER_M : V3_SPEAKER_L | V3_SPEAKER_R;
    }
  }
  if (mlsa_bridge_init(&self->bridge, plugin)) return self;
  mlsa_vst3_unref(self);
  return NULL;
}

v3_result mlsa_vst3_query(MlsaVst3* self, const v3_tuid iid, void** found) {
  const struct {
    const uint8_t* iid;
    void* address;
  } interfaces[] = {
      {v3_funknown_iid, &self->component},
      {v3_plugin_base_iid, &self->component},
      {v3_component_iid, &self->component},
      {v3_audio_processor_iid, &self->processor},
      {v3_process_context_requirements_iid, &self->requirements},
      {v3_edit_controller_iid, &self->controller},
      {v3_midi_mapping_iid, &self->mapping},
      {MLSA_VST3_EXPRESSIONS_IID, &self->expressions},
  };
  *found = NULL;
  for (size_t i = 0; i < MLSA_COUNT(interfaces); ++i) {
    if (v3_tuid_match(iid, interfaces[i].iid)) *found = interfaces[i].address;
  }
  if (!*found) return V3_NO_INTERFACE;
  mlsa_vst3_ref(self);
  return V3_OK;
}

uint32_t mlsa_vst3_ref(MlsaVst3* self) {
  return ++self->references;
}

uint32_t mlsa_vst3_unref(MlsaVst3* self) {
  const uint32_t left = --self->references;
  if (left > 0) return left;
  mlsa_bridge_destroy(&self->bridge);
  free(self);
  return 0;
}

void mlsa_vst3_report_latency(MlsaVst3* self) {
  const uint32_t latency = self->bridge.latency;
  if (self->handler && atomic_exchange(&self->reported_latency, latency) != latency) {
    MLSA_CALL(self->handler, restart_component, V3_RESTART_LATENCY_CHANGED);
  }
}
