// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/bridge/bridge.h"

#include <sched.h>

#include "dsp/cepstrum/warp.h"
#include "plugin/descriptor.h"

enum { BLOCK = 1U, RATE_CHANGE = 2U };  // the bits of `users`

// The control port stays unconnected: notes go straight to the effect, and files to the loader.
static void connect_ports(MlsaBridge* self) {
  void* const buffers[MLSA_PORT_COUNT] = {
      [MLSA_PORT_IN] = self->in[0],     [MLSA_PORT_IN_L] = self->in[0],
      [MLSA_PORT_IN_R] = self->in[1],   [MLSA_PORT_SIDECHAIN] = self->sidechain,
      [MLSA_PORT_OUT] = self->out[0],   [MLSA_PORT_OUT_L] = self->out[0],
      [MLSA_PORT_OUT_R] = self->out[1], [MLSA_PORT_NOTIFY] = &self->notify};
  for (int index = 0; index < mlsa_plugin_port_count(self->plugin); ++index) {
    const MlsaPortId id = mlsa_plugin_port(self->plugin, index);
    const MlsaPort* row = mlsa_plugin_row(self->plugin, id);
    const bool is_control = row->kind == MLSA_CONTROL_IN || row->kind == MLSA_CONTROL_OUT;
    self->values[index] = self->ports[index] = row->initial;
    self->descriptor->connect_port(self->instance, (uint32_t)index,
                                   is_control ? &self->ports[index] : buffers[id]);
  }
}

bool mlsa_bridge_init(MlsaBridge* bridge, const MlsaPlugin* plugin) {
  bridge->plugin = plugin;
  bridge->rate_hz = MLSA_REFERENCE_RATE_HZ;
  mlsa_urid_map_init(&bridge->urids);
  const LV2_Feature* const features[] = {&(LV2_Feature){LV2_URID__map, &bridge->urids.map}, NULL};
  bridge->descriptor = mlsa_descriptor((uint32_t)(plugin - MLSA_PLUGINS));
  bridge->instance =
      bridge->descriptor->instantiate(bridge->descriptor, bridge->rate_hz, "", features);
  if (!bridge->instance) return false;
  connect_ports(bridge);
  return mlsa_file_worker_start(&bridge->worker, bridge->instance);
}

void mlsa_bridge_destroy(MlsaBridge* bridge) {
  mlsa_file_worker_stop(&bridge->worker);
  if (bridge->instance) bridge->descriptor->cleanup(bridge->instance);
  mlsa_urid_map_destroy(&bridge->urids);
}

bool mlsa_bridge_try_enter(MlsaBridge* bridge) {
  unsigned nobody = 0;
  return atomic_compare_exchange_strong(&bridge->users, &nobody, BLOCK);
}

void mlsa_bridge_leave(MlsaBridge* bridge) {
  bridge->users &= ~(unsigned)BLOCK;
}

bool mlsa_bridge_set_rate(MlsaBridge* bridge, double rate_hz) {
  if (rate_hz == bridge->rate_hz) return true;
  while (atomic_fetch_or(&bridge->users, RATE_CHANGE) & RATE_CHANGE) sched_yield();
  while (bridge->users & BLOCK) sched_yield();
  const bool fine = mlsa_instance_set_rate(bridge->instance, rate_hz) != MLSA_NO_MEMORY;
  if (fine) bridge->rate_hz = rate_hz;
  bridge->users = 0;
  return fine;
}

void mlsa_bridge_activate(MlsaBridge* bridge) {
  if (bridge->instance->loader) mlsa_loader_serve(bridge->instance->loader);
  bridge->reset = true;
  mlsa_bridge_refresh(bridge);
}

void mlsa_bridge_refresh(MlsaBridge* bridge) {
  const MlsaPlugin* plugin = bridge->plugin;
  float controls[MLSA_PORT_COUNT] = {0};
  for (int index = 0; index < mlsa_plugin_port_count(plugin); ++index) {
    controls[mlsa_plugin_port(plugin, index)] = bridge->values[index];
  }
  const double rate_hz = bridge->rate_hz;
  bridge->latency =
      mlsa_is_rate(rate_hz) ? (unsigned)mlsa_plugin_latency(plugin, rate_hz, controls) : 0;
  bridge->reload = true;
}
