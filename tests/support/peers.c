// SPDX-License-Identifier: GPL-2.0-or-later

#include "tests/support/peers.h"

#include <stdio.h>
#include <string.h>

#include "cli/host/bundle.h"

const Contender PEERS[PEER_COUNT] = {
    {"Calf Vocoder", "http://calf.sourceforge.net/plugins/Vocoder", "", "ccvv"},
    {"mda Vocoder", "http://drobilla.net/plugins/mda/Vocoder", "quality=1 hi_thru=0", "vc"},
    {"mda TalkBox", "http://drobilla.net/plugins/mda/TalkBox", "", "vc"},
};

MlsaHost* contender_host(const Contender* contender, int rate_hz) {
  static bool loaded;
  if (!loaded) lilv_world_load_all(rig_world());
  loaded = true;
  MlsaError error;
  if (!mlsa_bundle_plugin(rig_world(), contender->plugin, 1, &error)) {
    printf("%s is not installed\n", contender->name);
    return NULL;
  }
  // mda Vocoder clears only the bands in use, and its high quality brings in more. So it must see
  // its settings, and then be restarted.
  MlsaHost* host = rig(contender->plugin, rate_hz, contender->settings);
  mlsa_host_run(host, 0);
  rig_restart(host);
  return host;
}

const float* contender_run(const Contender* contender, MlsaHost* host, Signal carrier, Signal voice,
                           int at, int count) {
  const MlsaHostPort* port = host->ports;
  for (const char* feed = contender->feeds; *feed; ++port) {
    if (port->kind != MLSA_HOST_AUDIO || !port->is_input) continue;
    memcpy(port->buffer, (*feed++ == 'c' ? carrier : voice).x + at, (size_t)count * sizeof(float));
  }
  mlsa_host_run(host, count);
  port = host->ports;
  while (port->kind != MLSA_HOST_AUDIO || port->is_input) ++port;
  return port->buffer;
}

Signal contender_play(const Contender* contender, Signal carrier, Signal voice) {
  enum { BLOCK = 128 };
  const Signal out = scale(voice, 0);
  MlsaHost* host = contender_host(contender, voice.rate_hz);
  for (int at = 0; host && at + BLOCK <= out.count; at += BLOCK) {
    memcpy(out.x + at, contender_run(contender, host, carrier, voice, at, BLOCK),
           BLOCK * sizeof(float));
  }
  return out;
}
