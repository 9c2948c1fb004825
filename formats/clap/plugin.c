// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/clap/plugin.h"

#include <clap/ext/latency.h>
#include <stdlib.h>
#include <string.h>

#include "formats/clap/events.h"

static bool init(const clap_plugin_t* plugin) {
  MlsaClap* self = mlsa_clap(plugin);
  self->host_params = self->host->get_extension(self->host, CLAP_EXT_PARAMS);
  return true;
}

static void destroy(const clap_plugin_t* plugin) {
  MlsaClap* self = mlsa_clap(plugin);
  MLSA_CLAP_GUI.destroy(plugin);
  mlsa_bridge_destroy(&self->bridge);
  free(self);
}

static bool activate(const clap_plugin_t* plugin, double rate_hz, MLSA_UNUSED uint32_t min_frames,
                     MLSA_UNUSED uint32_t max_frames) {
  MlsaClap* self = mlsa_clap(plugin);
  if (!mlsa_bridge_set_rate(&self->bridge, rate_hz)) return false;
  mlsa_bridge_activate(&self->bridge);
  const clap_host_latency_t* latency = self->host->get_extension(self->host, CLAP_EXT_LATENCY);
  const bool changed = self->reported_latency != self->bridge.latency;
  self->reported_latency = self->bridge.latency;
  self->restart_requested = false;
  if (latency && changed) latency->changed(self->host);
  return true;
}

static void do_nothing(MLSA_UNUSED const clap_plugin_t* plugin) {
}

static bool start_processing(MLSA_UNUSED const clap_plugin_t* plugin) {
  return true;
}

MLSA_REALTIME static void reset(const clap_plugin_t* plugin) {
  mlsa_clap(plugin)->bridge.reset = true;
}

MLSA_REALTIME static clap_process_status process(const clap_plugin_t* plugin,
                                                 const clap_process_t* data) {
  MlsaClap* self = mlsa_clap(plugin);
  MlsaHostAudio audio = {0};
  for (uint32_t i = 0; i < data->audio_inputs_count; ++i) {
    const clap_audio_buffer_t* bus = &data->audio_inputs[i];
    mlsa_host_audio_connect(&audio, self->bridge.plugin, true, (int)i, bus->data32,
                            (int)bus->channel_count);
  }
  if (data->audio_outputs_count > 0) {
    clap_audio_buffer_t* bus = data->audio_outputs;
    mlsa_host_audio_connect(&audio, self->bridge.plugin, false, 0, bus->data32,
                            (int)bus->channel_count);
    bus->constant_mask = 0;
  }
  mlsa_clap_play(self, audio, data->frames_count, data->in_events, data->out_events);

  // In CLAP the latency may change only at activation.
  if (self->bridge.latency != self->reported_latency && !self->restart_requested) {
    self->restart_requested = true;
    self->host->request_restart(self->host);
  }
  return CLAP_PROCESS_CONTINUE;
}

static uint32_t get_latency(const clap_plugin_t* plugin) {
  return mlsa_clap(plugin)->reported_latency;
}

static const void* get_extension(MLSA_UNUSED const clap_plugin_t* plugin, const char* id) {
  static const clap_plugin_latency_t LATENCY = {get_latency};
  static const struct {
    const char* id;
    const void* extension;
  } EXTENSIONS[] = {
      {CLAP_EXT_AUDIO_PORTS, &MLSA_CLAP_AUDIO_PORTS},
      {CLAP_EXT_NOTE_PORTS, &MLSA_CLAP_NOTE_PORTS},
      {CLAP_EXT_PARAMS, &MLSA_CLAP_PARAMS},
      {CLAP_EXT_STATE, &MLSA_CLAP_STATE},
      {CLAP_EXT_GUI, &MLSA_CLAP_GUI},
      {CLAP_EXT_TIMER_SUPPORT, &MLSA_CLAP_TIMER},
      {CLAP_EXT_LATENCY, &LATENCY},
  };
  for (size_t i = 0; i < MLSA_COUNT(EXTENSIONS); ++i) {
    if (strcmp(id, EXTENSIONS[i].id) == 0) return EXTENSIONS[i].extension;
  }
  return NULL;
}

const clap_plugin_t* mlsa_clap_new(const MlsaPlugin* plugin,
                                   const clap_plugin_descriptor_t* descriptor,
                                   const clap_host_t* host) {
  MlsaClap* self = calloc(1, sizeof *self);
  if (!self) return NULL;
  self->host = host;
  self->timer = CLAP_INVALID_ID;
  self->plugin = (clap_plugin_t){.desc = descriptor,
                                 .plugin_data = self,
                                 .init = init,
                                 .destroy = destroy,
                                 .activate = activate,
                                 .deactivate = do_nothing,
                                 .start_processing = start_processing,
                                 .stop_processing = do_nothing,
                                 .reset = reset,
                                 .process = process,
                                 .get_extension = get_extension,
                                 .on_main_thread = do_nothing};
  if (mlsa_bridge_init(&self->bridge, plugin)) return &self->plugin;
  destroy(&self->plugin);
  return NULL;
}
