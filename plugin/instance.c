// The LV2 entry points, for every plugin in the bundle.

#include <lv2/core/lv2.h>
#include <lv2/log/logger.h>
#include <stdlib.h>

#include "dsp/core/float_mode.h"
#include "plugin/catalogue.h"
#include "plugin/events.h"
#include "plugin/host_features.h"
#include "plugin/processor.h"
#include "plugin/uris.h"
#include "plugin/worker.h"

static const MlsaProcessorClass* const PROCESSORS[MLSA_FAMILY_COUNT] = {
    [MLSA_FAMILY_VOCODER] = &MLSA_VOCODER_PROCESSOR,
};

typedef struct {
  const MlsaPlugin* plugin;
  const MlsaProcessorClass* type;
  void* processor;
  MlsaQueue* queue;
  MlsaWorker* worker;

  bool has_atoms;  ///< Without urid:map the atom ports may point anywhere, and are left alone.
  MlsaUris uris;

  void* ports[MLSA_PORT_COUNT];
  float controls[MLSA_PORT_COUNT];  ///< As the host last gave them.
  int latency;
} Instance;

static void cleanup(LV2_Handle handle) {
  Instance* self = handle;
  mlsa_worker_stop(self->worker);
  self->type->destroy(self->processor);
  free(self);
}

static void apply_controls(Instance* self) {
  float valid[MLSA_PORT_COUNT];
  for (int id = 0; id < MLSA_PORT_COUNT; ++id) {
    valid[id] = mlsa_port_conform(&MLSA_PORTS[id], self->controls[id]);
  }
  self->latency = self->type->set(self->processor, valid);
}

static Instance* create(const MlsaPlugin* plugin, double rate_hz) {
  Instance* self = calloc(1, sizeof *self);
  if (!self) return NULL;
  self->plugin = plugin;
  self->type = PROCESSORS[plugin->family];
  self->processor = self->type->create(rate_hz, plugin->channels);
  if (!self->processor) {
    cleanup(self);
    return NULL;
  }
  self->queue = self->type->queue(self->processor);
  for (int id = 0; id < MLSA_PORT_COUNT; ++id) self->controls[id] = MLSA_PORTS[id].initial;
  apply_controls(self);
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
  Instance* self = create(plugin, rate_hz);
  if (!self) {
    lv2_log_error(&log, "%s: out of memory\n", plugin->name);
    return NULL;
  }
  self->has_atoms = map != NULL;
  if (map) self->uris = mlsa_uris_map(map);
  self->worker = mlsa_worker_start(self->queue);
  if (!self->worker) {
    lv2_log_warning(&log, "%s: cannot start a thread; the audio thread will do the analysis\n",
                    plugin->name);
  }
  return self;
}

static void connect_port(LV2_Handle handle, uint32_t index, void* data) {
  Instance* self = handle;
  if (index < (uint32_t)mlsa_plugin_port_count(self->plugin)) {
    self->ports[mlsa_plugin_port(self->plugin, (int)index)] = data;
  }
}

static void activate(LV2_Handle handle) {
  Instance* self = handle;
  self->type->reset(self->processor);
}

MLSA_REALTIME static void read_controls(Instance* self) {
  bool changed = false;
  for (int id = 0; id < MLSA_PORT_COUNT; ++id) {
    const float* port = self->ports[id];
    if (MLSA_PORTS[id].kind != MLSA_CONTROL_IN || !port || *port == self->controls[id]) continue;
    self->controls[id] = *port;
    changed = true;
  }
  if (changed) apply_controls(self);
}

MLSA_REALTIME static MlsaBuffers audio_buffers(const Instance* self) {
  void* const* ports = self->ports;
  const bool mono = self->plugin->channels == 1;
  return (MlsaBuffers){
      .in = {ports[mono ? MLSA_PORT_IN : MLSA_PORT_IN_L], ports[MLSA_PORT_IN_R]},
      .sidechain = ports[MLSA_PORT_SIDECHAIN],
      .out = {ports[mono ? MLSA_PORT_OUT : MLSA_PORT_OUT_L], ports[MLSA_PORT_OUT_R]},
  };
}

// Processes up to each event's time stamp, and then takes the event.
MLSA_REALTIME static void play(Instance* self, uint32_t count) {
  MlsaBuffers buffers = audio_buffers(self);
  MlsaEvents events = mlsa_events_begin(self->has_atoms ? self->ports[MLSA_PORT_CONTROL] : NULL);
  uint32_t done = 0;
  for (const LV2_Atom_Event* event; (event = mlsa_events_next(&events));) {
    if (event->time.frames > done) {
      const uint32_t until = event->time.frames < count ? (uint32_t)event->time.frames : count;
      self->type->process(self->processor, &buffers, until - done);
      mlsa_buffers_advance(&buffers, until - done);
      done = until;
    }
    if (event->body.type == self->uris.midi_event) {
      self->type->midi(self->processor, (const uint8_t*)(event + 1), event->body.size);
    }
  }
  self->type->process(self->processor, &buffers, count - done);
}

MLSA_REALTIME static void report(Instance* self) {
  float* latency = self->ports[MLSA_PORT_LATENCY];
  float* share = self->ports[MLSA_PORT_WORKER_SHARE];
  if (latency) *latency = (float)self->latency;
  if (share) *share = 100 * mlsa_queue_helper_share(self->queue);

  LV2_Atom_Sequence* notify = self->has_atoms ? self->ports[MLSA_PORT_NOTIFY] : NULL;
  if (notify && notify->atom.size >= sizeof notify->body) {
    *notify = (LV2_Atom_Sequence){{sizeof notify->body, self->uris.atom_sequence}, {0, 0}};
  }
}

MLSA_REALTIME static void run(LV2_Handle handle, uint32_t count) {
  Instance* self = handle;
  const MlsaFloatMode host_mode = mlsa_float_mode_enter();
  read_controls(self);
  mlsa_queue_begin_block(self->queue, count);
  play(self, count);
  report(self);
  mlsa_float_mode_set(host_mode);
}

static const void* extension_data(const char* uri) {
  (void)uri;
  return NULL;
}

static LV2_Descriptor descriptors[MLSA_PLUGIN_COUNT];

__attribute__((constructor)) static void describe_plugins(void) {
  for (int i = 0; i < MLSA_PLUGIN_COUNT; ++i) {
    descriptors[i] = (LV2_Descriptor){
        MLSA_PLUGINS[i].uri, instantiate, connect_port, activate, run, NULL, cleanup,
        extension_data};
  }
}

LV2_SYMBOL_EXPORT const LV2_Descriptor* lv2_descriptor(uint32_t index) {
  return index < MLSA_PLUGIN_COUNT ? &descriptors[index] : NULL;
}
