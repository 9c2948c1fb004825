// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/bridge/activation.h"

#include "formats/bridge/block.h"
#include "formats/bridge/state.h"

bool mlsa_bridge_set_rate(MlsaBridge* bridge, double rate_hz) {
  if (rate_hz == bridge->guest->rate_hz) return true;
  MlsaState state;
  if (!mlsa_state_save(bridge, &state)) return false;
  MlsaGuest* guest = mlsa_guest_new(bridge->plugin, rate_hz, &bridge->urids.map);
  if (!guest) return false;
  mlsa_bridge_replace_guest(bridge, guest);
  return mlsa_state_load(bridge, &state);
}

void mlsa_bridge_refresh(MlsaBridge* bridge) {
  MlsaBlock block;
  bridge->reload = true;
  mlsa_block_begin(&block, bridge, (MlsaBuffers){0}, 0);
  mlsa_block_end(&block);
}

void mlsa_bridge_reset(MlsaBridge* bridge) {
  bridge->guest->descriptor->activate(bridge->guest->handle);
}
