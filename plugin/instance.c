// SPDX-License-Identifier: GPL-2.0-or-later
// The LV2 descriptors, and an instance's life from creation to clean-up.

#include "plugin/instance.h"

#include <stdlib.h>

#include "plugin/descriptor.h"
#include "plugin/interface/host_features.h"

static const MlsaControls* const FAMILIES[MLSA_FAMILY_COUNT] = {
    [MLSA_FAMILY_VOCODER] = &MLSA_VOCODER_CONTROLS,
    [MLSA_FAMILY_VOICE] = &MLSA_VOICE_CONTROLS,
    [MLSA_FAMILY_VOCODER_SYNTH] = &MLSA_VOCODER_CONTROLS,
};

static void cleanup(LV2_Handle handle) {
  MlsaInstance* self = handle;
  mlsa_analysis_thread_leave(&self->analysis_client);
  mlsa_processor_free(self->processor);
  mlsa_loader_free(self->loader);
  mlsa_inline_destroy(&self->inline_display);
  free(self);
}

static MlsaInstance* create(const MlsaPlugin* plugin, double rate_hz, const LV2_Log_Logger* log) {
  MlsaInstance* self = calloc(1, sizeof *self);
  if (!self) return NULL;
  self->plugin = plugin;
  self->family = FAMILIES[plugin->family];
  self->rate_hz = rate_hz;
  self->log = *log;
  self->next_report = MLSA_LAST_PARAMETER + 1;
  for (MlsaPortId id = 0; id < MLSA_PORT_COUNT; ++id) {
    self->controls[id] = mlsa_plugin_row(plugin, id)->initial;
  }

  const bool has_file = MLSA_FAMILIES[plugin->family].has_file;
  self->processor = mlsa_processor_new(self->family->processor, rate_hz, plugin->channels);
  if (!self->processor || (has_file && !(self->loader = mlsa_loader_new(rate_hz, log)))) {
    cleanup(self);
    return NULL;
  }
  return self;
}

static LV2_Handle instantiate(const LV2_Descriptor* descriptor, double rate_hz, const char* bundle,
                              const LV2_Feature* const* features) {
  (void)bundle;
  const MlsaPlugin* plugin = mlsa_plugin_find(descriptor->URI);
  LV2_URID_Map* map = mlsa_host_feature(features, LV2_URID__map);
  LV2_Log_Logger log;
  lv2_log_logger_init(&log, map, mlsa_host_feature(features, LV2_LOG__log));

  if (!(rate_hz >= MLSA_MIN_RATE_HZ && rate_hz <= MLSA_MAX_RATE_HZ)) {
    lv2_log_error(&log, "%s: the sample rate is %g Hz, and must be from %d to %d Hz\n",
                  plugin->name, rate_hz, MLSA_MIN_RATE_HZ, MLSA_MAX_RATE_HZ);
    return NULL;
  }
  MlsaInstance* self = create(plugin, rate_hz, &log);
  if (!self) {
    lv2_log_error(&log, "%s: out of memory\n", plugin->name);
    return NULL;
  }
  self->has_atoms = map != NULL;
  if (map) self->uris = mlsa_uris_map(map);
  self->schedule = mlsa_host_feature(features, LV2_WORKER__schedule);
  mlsa_inline_init(&self->inline_display, mlsa_host_feature(features, MLSA_INLINE_QUEUE_DRAW),
                   rate_hz);
  if (!mlsa_analysis_thread_join(&self->analysis_client, self->processor->queue)) {
    lv2_log_warning(&log, "%s: cannot start a thread; the audio thread will do the analysis\n",
                    plugin->name);
  }
  return self;
}

static void connect_port(LV2_Handle handle, uint32_t index, void* data) {
  MlsaInstance* self = handle;
  if (index < (uint32_t)mlsa_plugin_port_count(self->plugin)) {
    self->ports[mlsa_plugin_port(self->plugin, (int)index)] = data;
  }
}

static void activate(LV2_Handle handle) {
  MlsaInstance* self = handle;
  mlsa_processor_reset(self->processor);
}

static MlsaInlineImage* render(LV2_Handle handle, uint32_t width, uint32_t max_height) {
  return mlsa_inline_render(&((MlsaInstance*)handle)->inline_display, width, max_height);
}

static const void* extension_data(const char* uri) {
  static const MlsaInlineInterface INLINE_DISPLAY = {render};
  return strcmp(uri, MLSA_INLINE_INTERFACE) == 0 ? &INLINE_DISPLAY : NULL;
}

static const void* extension_data_with_file(const char* uri) {
  if (strcmp(uri, LV2_STATE__interface) == 0) return &MLSA_STATE_INTERFACE;
  if (strcmp(uri, LV2_WORKER__interface) == 0) return &MLSA_WORKER_INTERFACE;
  return extension_data(uri);
}

static LV2_Descriptor descriptors[MLSA_PLUGIN_COUNT];

__attribute__((constructor)) static void describe_plugins(void) {
  for (int i = 0; i < MLSA_PLUGIN_COUNT; ++i) {
    const bool has_file = MLSA_FAMILIES[MLSA_PLUGINS[i].family].has_file;
    descriptors[i] = (LV2_Descriptor){
        .URI = MLSA_PLUGINS[i].uri,
        .instantiate = instantiate,
        .connect_port = connect_port,
        .activate = activate,
        .run = mlsa_instance_run,
        .cleanup = cleanup,
        .extension_data = has_file ? extension_data_with_file : extension_data,
    };
  }
}

const LV2_Descriptor* mlsa_descriptor(uint32_t index) {
  return index < MLSA_PLUGIN_COUNT ? &descriptors[index] : NULL;
}
