// SPDX-License-Identifier: GPL-2.0-or-later

#include "tests/support/rig.h"

#include <stdlib.h>
#include <string.h>

#include "cli/host/bundle.h"

const Setup SETUPS[SETUP_COUNT] = {
    {"vocoder", ""},
    {"vocoder", "analysis=LPC timing=Aligned carrier=Noise"},
    {"vocoder-stereo", "timing=Aligned"},
    {"vocoder-stereo", "source=Input alpha=0.4"},
    {"vocoder", "carrier=Synth notes=Drone detune=0 enrich=20 root=72 sub=80"},
    {"vocoder-stereo", "enrich=100 sub=100"},
    {"vocoder-stereo", "cancel_feedback=1"},
    {"voice", ""},
    {"voice", "engine=Subband pitch=5 breath=20"},
    {"voice", "engine=Tract alpha=0.6 nasality=40"},
    {"voice", "engine=Natural pitch=-7 alpha=0.5 scale=Minor harmony_1=2"},
    {"voice", "engine=Natural timing=Live pitch=4"},
    {"voice-stereo", "scale=Major harmony_1=2 harmony_2=-3"},
    {"voice-stereo", "engine=MLSA harmony_1=4"},
    {"voice-stereo", "harmony_1=2 harmony_source=Chord humanise=80 doubling=30"},
    {"vocoder-synth", "notes=Drone root=72 detune=0"},
};

static LilvWorld* world;

static void must(bool done, const MlsaError* error) {
  if (done) return;
  fprintf(stderr, "%s\n", error->text);
  abort();
}

static void free_world(void) {
  lilv_world_free(world);
}

LilvWorld* rig_world(void) {
  if (world) return world;
  MlsaError error;
  must((world = mlsa_bundle_load(&error)) != NULL, &error);
  atexit(free_world);
  return world;
}

static void free_host(void* host) {
  mlsa_host_free(host);
}

MlsaHost* rig(const char* plugin, int rate_hz, const char* settings) {
  MlsaError error;
  const LilvPlugin* found = mlsa_bundle_plugin(rig_world(), plugin, 1, &error);
  MlsaHost* host = found ? mlsa_host_new(rig_world(), found, rate_hz, &error) : NULL;
  must(host != NULL, &error);
  at_test_end(free_host, host);
  rig_set(host, settings);
  return host;
}

void rig_restart(MlsaHost* host) {
  lilv_instance_deactivate(host->instance);
  lilv_instance_activate(host->instance);
}

void rig_close(MlsaHost* host) {
  lilv_instance_free(host->instance);
  host->instance = NULL;
}

const float* rig_replace_instance(MlsaHost* host, const LV2_Feature* const* features) {
  float* lone = scratch(sizeof *lone);
  *lone = 1e9F;
  rig_close(host);
  host->instance = lilv_plugin_instantiate(host->plugin, RATE, features);
  for (MlsaHostPort* port = host->ports; port < host->ports + host->port_count; ++port) {
    void* const places[] = {[MLSA_HOST_CONTROL] = &port->value,
                            [MLSA_HOST_AUDIO] = port->buffer,
                            [MLSA_HOST_ATOMS] = lone};
    lilv_instance_connect_port(host->instance, port->index, places[port->kind]);
  }
  lilv_instance_activate(host->instance);
  return lone;
}

void rig_set(MlsaHost* host, const char* settings) {
  MlsaError error;
  for (char* rest = text_of("%s", settings); rest;) {
    const char* setting = strsep(&rest, " ");
    must(!*setting || mlsa_control_assign(host, setting, &error), &error);
  }
}

float rig_get(const MlsaHost* host, const char* symbol) {
  return mlsa_host_port(host, symbol)->value;
}

void rig_run(MlsaHost* host, Signal in, Signal voice, int at, int count, Signal out) {
  const size_t bytes = (size_t)count * sizeof(float);
  const MlsaHostPort* port = host->ports;
  for (; port->is_input; ++port) {
    const bool is_voice = !mlsa_host_port(host, "sidechain") || !port[1].is_input;
    memcpy(port->buffer, (is_voice ? voice : in).x + at, bytes);
  }
  mlsa_host_run(host, count);
  memcpy(out.x + at, port->buffer, bytes);
}

Signal rig_play_blocks(MlsaHost* host, Signal in, Signal voice, const int* sizes) {
  const Signal out = scale(in.count < voice.count ? in : voice, 0);
  const int* size = sizes;
  for (int at = 0; at < out.count;) {
    const int count = mlsa_min_int(*size, out.count - at);
    rig_run(host, in, voice, at, count, out);
    at += count;
    if (*++size < 0) size = sizes;
  }
  return out;
}

Signal rig_play(MlsaHost* host, Signal in, Signal voice) {
  return rig_play_blocks(host, in, voice, (int[]){1024, -1});
}

Signal vocode(Signal carrier, Signal voice, const char* settings) {
  return rig_play(rig("vocoder", carrier.rate_hz, settings), carrier, voice);
}

Signal rig_play_changing(MlsaHost* host, Signal in, Signal voice, double seconds,
                         const char* change) {
  const double forever = 3600;
  const Signal before = rig_play(host, part(in, 0, seconds), part(voice, 0, seconds));
  rig_set(host, change);
  return join(before, rig_play(host, part(in, seconds, forever), part(voice, seconds, forever)));
}

Pair rig_play_pair(MlsaHost* host, Pair in) {
  enum { BLOCK = 480 };
  const Pair out = {scale(in.left, 0), scale(in.left, 0)};
  for (int at = 0; at + BLOCK <= in.left.count; at += BLOCK) {
    memcpy(mlsa_host_port(host, "in_l")->buffer, in.left.x + at, sizeof(float[BLOCK]));
    memcpy(mlsa_host_port(host, "in_r")->buffer, in.right.x + at, sizeof(float[BLOCK]));
    mlsa_host_run(host, BLOCK);
    memcpy(out.left.x + at, mlsa_host_port(host, "out_l")->buffer, sizeof(float[BLOCK]));
    memcpy(out.right.x + at, mlsa_host_port(host, "out_r")->buffer, sizeof(float[BLOCK]));
  }
  return out;
}
