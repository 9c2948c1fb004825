// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/bridge/bridge.h"

#include "dsp/cepstrum/warp.h"

// It has a guest from the start, which holds the file until the host names its rate.
bool mlsa_bridge_init(MlsaBridge* bridge, const MlsaPlugin* plugin) {
  bridge->plugin = plugin;
  mlsa_urid_map_init(&bridge->urids);
  bridge->uris = mlsa_uris_map(&bridge->urids.map);
  for (int index = 0; index < mlsa_plugin_port_count(plugin); ++index) {
    bridge->values[index] = bridge->ports[index] =
        mlsa_plugin_row(plugin, mlsa_plugin_port(plugin, index))->initial;
  }
  bridge->control.sequence.atom =
      (LV2_Atom){sizeof(LV2_Atom_Sequence_Body), bridge->uris.atom_sequence};
  MlsaGuest* guest = mlsa_guest_new(plugin, MLSA_REFERENCE_RATE_HZ, &bridge->urids.map);
  if (guest) mlsa_bridge_replace_guest(bridge, guest);
  return guest != NULL;
}

void mlsa_bridge_destroy(MlsaBridge* bridge) {
  mlsa_guest_free(bridge->guest);
  mlsa_urid_map_destroy(&bridge->urids);
}

void mlsa_bridge_replace_guest(MlsaBridge* bridge, MlsaGuest* guest) {
  for (int index = 0; index < mlsa_plugin_port_count(bridge->plugin); ++index) {
    const MlsaPortKind kind = MLSA_PORTS[mlsa_plugin_port(bridge->plugin, index)].kind;
    void* place =
        kind == MLSA_CONTROL_IN || kind == MLSA_CONTROL_OUT ? &bridge->ports[index] : NULL;
    if (kind == MLSA_ATOM_IN) place = &bridge->control;
    if (kind == MLSA_ATOM_OUT) place = &bridge->notify;
    guest->descriptor->connect_port(guest->handle, (uint32_t)index, place);
  }
  mlsa_guest_free(bridge->guest);
  bridge->guest = guest;
}
