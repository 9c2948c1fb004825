// SPDX-License-Identifier: GPL-2.0-or-later

#include "cli/host/host.h"

#include <lv2/atom/util.h>
#include <lv2/state/state.h>
#include <math.h>
#include <stdlib.h>

LV2_LOG_FUNC(3, 0)
static int log_list(LV2_Log_Handle handle, LV2_URID type, const char* format, va_list arguments) {
  MlsaHost* host = handle;
  host->logged_warning = type == host->warning_type;
  char* text = host->logged.text;
  const int length = vsnprintf(text, MLSA_ERROR_SIZE, format, arguments);
  text[strcspn(text, "\n")] = '\0';
  return length;
}

LV2_LOG_FUNC(3, 4)
static int log_arguments(LV2_Log_Handle handle, LV2_URID type, const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const int length = log_list(handle, type, format, arguments);
  va_end(arguments);
  return length;
}

static LV2_Worker_Status schedule(LV2_Worker_Schedule_Handle handle, uint32_t size,
                                  const void* data) {
  MlsaHost* host = handle;
  if (host->job_count == MLSA_HOST_JOBS || size > MLSA_HOST_JOB_BYTES) {
    return LV2_WORKER_ERR_NO_SPACE;
  }
  MlsaHostJob* job = &host->jobs[host->job_count++];
  job->size = size;
  memcpy(job->data, data, size);
  return LV2_WORKER_SUCCESS;
}

void mlsa_host_work(MlsaHost* host) {
  const LV2_Worker_Interface* worker =
      lilv_instance_get_extension_data(host->instance, LV2_WORKER__interface);
  for (const MlsaHostJob* job = host->jobs; job < host->jobs + host->job_count; ++job) {
    worker->work(lilv_instance_get_handle(host->instance), NULL, NULL, job->size, job->data);
  }
  host->job_count = 0;
}

static void offer_features(MlsaHost* host) {
  mlsa_urid_map_init(&host->urids);
  host->uris = mlsa_uris_map(&host->urids.map);
  host->schedule = (LV2_Worker_Schedule){host, schedule};
  host->chunk_type = mlsa_urid(&host->urids, LV2_ATOM__Chunk);
  host->warning_type = mlsa_urid(&host->urids, LV2_LOG__Warning);
  host->log = (LV2_Log_Log){host, log_arguments, log_list};
  host->features[0] = (LV2_Feature){LV2_URID__map, &host->urids.map};
  host->features[1] = (LV2_Feature){LV2_URID__unmap, &host->urids.unmap};
  host->features[2] = (LV2_Feature){LV2_LOG__log, &host->log};
  host->features[3] = (LV2_Feature){LV2_WORKER__schedule, &host->schedule};
  for (int i = 0; i < MLSA_HOST_FEATURES; ++i) host->feature_list[i] = &host->features[i];
}

static bool ask(const MlsaHost* host, const LilvPort* port, const char* uri,
                bool (*question)(const LilvPlugin*, const LilvPort*, const LilvNode*)) {
  LilvNode* node = lilv_new_uri(host->world, uri);
  const bool answer = question(host->plugin, port, node);
  lilv_node_free(node);
  return answer;
}

bool mlsa_host_port_has(const MlsaHost* host, const MlsaHostPort* port, const char* property_uri) {
  return ask(host, port->port, property_uri, lilv_port_has_property);
}

static float take_number(LilvNode* node) {
  const float value = node ? lilv_node_as_float(node) : 0;
  lilv_node_free(node);
  return value;
}

static bool connect_port(MlsaHost* host, uint32_t index) {
  const LilvPort* described = lilv_plugin_get_port_by_index(host->plugin, index);
  MlsaHostPort* port = &host->ports[index];
  *port = (MlsaHostPort){
      .port = described,
      .symbol = lilv_node_as_string(lilv_port_get_symbol(host->plugin, described)),
      .index = index,
      .is_input = ask(host, described, LV2_CORE__InputPort, lilv_port_is_a),
  };
  if (ask(host, described, LV2_CORE__ControlPort, lilv_port_is_a)) {
    LilvNode* nodes[3];
    lilv_port_get_range(host->plugin, described, &nodes[0], &nodes[1], &nodes[2]);
    port->value = take_number(nodes[0]);
    port->minimum = take_number(nodes[1]);
    port->maximum = take_number(nodes[2]);
    lilv_instance_connect_port(host->instance, index, &port->value);
    return true;
  }
  const bool atoms = ask(host, described, LV2_ATOM__AtomPort, lilv_port_is_a);
  MlsaHostPort** first = port->is_input ? &host->events_in : &host->events_out;
  if (atoms && !*first) *first = port;
  port->kind = atoms ? MLSA_HOST_ATOMS : MLSA_HOST_AUDIO;
  port->buffer = calloc(1, atoms ? MLSA_HOST_ATOM_BYTES : MLSA_HOST_MAX_BLOCK * sizeof(float));
  lilv_instance_connect_port(host->instance, index, port->buffer);
  return port->buffer != NULL;
}

static void clear_events(MlsaHost* host) {
  if (!host->events_in) return;
  *(LV2_Atom*)host->events_in->buffer =
      (LV2_Atom){sizeof(LV2_Atom_Sequence_Body), host->uris.atom_sequence};
}

static bool start(MlsaHost* host, double rate_hz, MlsaError* error) {
  host->instance = lilv_plugin_instantiate(host->plugin, rate_hz, host->feature_list);
  if (!host->instance) {
    return MLSA_FAIL(error, "%s",
                     host->logged.text[0] ? host->logged.text : "cannot load the plugin");
  }
  const uint32_t count = lilv_plugin_get_num_ports(host->plugin);
  host->ports = calloc(count, sizeof *host->ports);
  bool connected = host->ports != NULL;
  while (connected && host->port_count < count) connected = connect_port(host, host->port_count++);
  lilv_instance_activate(host->instance);
  if (!connected) return MLSA_FAIL(error, "out of memory");
  clear_events(host);
  return true;
}

MlsaHost* mlsa_host_new(LilvWorld* world, const LilvPlugin* plugin, double rate_hz,
                        MlsaError* error) {
  MlsaHost* host = calloc(1, sizeof *host);
  if (!host) {
    mlsa_error_set(error, "out of memory");
    return NULL;
  }
  host->world = world;
  host->plugin = plugin;
  host->row = mlsa_plugin_find(lilv_node_as_uri(lilv_plugin_get_uri(plugin)));
  offer_features(host);
  if (start(host, rate_hz, error)) return host;
  mlsa_host_free(host);
  return NULL;
}

void mlsa_host_free(MlsaHost* host) {
  if (!host) return;
  if (host->instance) lilv_instance_deactivate(host->instance);
  lilv_instance_free(host->instance);
  for (uint32_t i = 0; i < host->port_count; ++i) free(host->ports[i].buffer);
  free(host->ports);
  mlsa_urid_map_destroy(&host->urids);
  free(host);
}

MlsaHostPort* mlsa_host_port(const MlsaHost* host, const char* symbol) {
  for (uint32_t i = 0; i < host->port_count; ++i) {
    if (strcmp(host->ports[i].symbol, symbol) == 0) return &host->ports[i];
  }
  return NULL;
}

bool mlsa_host_send(MlsaHost* host, int frame, LV2_URID type, const void* body, size_t size) {
  if (!host->events_in) return false;
  LV2_Atom_Sequence* sequence = host->events_in->buffer;
  const size_t bytes = sizeof(LV2_Atom_Event) + lv2_atom_pad_size((uint32_t)size);
  if (lv2_atom_total_size(&sequence->atom) + bytes > MLSA_HOST_ATOM_BYTES) return false;
  LV2_Atom_Event* event = lv2_atom_sequence_end(&sequence->body, sequence->atom.size);
  *event = (LV2_Atom_Event){.time.frames = frame, .body = {(uint32_t)size, type}};
  memcpy((char*)sequence + lv2_atom_total_size(&sequence->atom) + sizeof *event, body, size);
  sequence->atom.size += (uint32_t)bytes;
  return true;
}

bool mlsa_host_send_midi(MlsaHost* host, int frame, int status, int first, int second) {
  const uint8_t message[] = {(uint8_t)status, (uint8_t)first, (uint8_t)second};
  return mlsa_host_send(host, frame, host->uris.midi_event, message, sizeof message);
}

void mlsa_host_apply_setting(MlsaHost* host, const MlsaSetting* setting) {
  MlsaSetMessage message;
  mlsa_message_make_set(&host->uris, setting, &message);
  const LV2_Atom* atom = &message.object.atom;
  mlsa_host_send(host, 0, atom->type, atom + 1, atom->size);
  mlsa_host_run(host, 0);
  mlsa_host_work(host);
  mlsa_host_run(host, 0);
}

bool mlsa_host_load_file(MlsaHost* host, const char* path, const float* values, MlsaError* error) {
  MlsaSetting file = {.id = MLSA_PORT_FILE};
  mlsa_host_apply_setting(host, &file);  // or a preset's file would be read again with each value
  for (MlsaPortId id = MLSA_PORT_FILE_ORDER; id <= MLSA_PORT_FILE_PERIOD; ++id) {
    mlsa_host_apply_setting(host, &(MlsaSetting){.id = id, .number = values[id]});
  }
  snprintf(file.text, sizeof file.text, "%s", path);
  host->logged = (MlsaError){""};
  mlsa_host_apply_setting(host, &file);
  return !host->logged.text[0] || host->logged_warning || MLSA_FAIL(error, "%s", host->logged.text);
}

// The key that is sought becomes 0 once it is found.
static LV2_State_Status find_key(LV2_State_Handle sought, uint32_t key, const void* value,
                                 size_t size, uint32_t type, uint32_t flags) {
  (void)value;
  (void)size;
  (void)type;
  (void)flags;
  if (key == *(LV2_URID*)sought) *(LV2_URID*)sought = 0;
  return LV2_STATE_SUCCESS;
}

bool mlsa_host_has_file(const MlsaHost* host) {
  const LV2_State_Interface* state =
      lilv_instance_get_extension_data(host->instance, LV2_STATE__interface);
  LV2_URID sought = host->uris.parameters[MLSA_PORT_FILE];
  if (state) state->save(lilv_instance_get_handle(host->instance), find_key, &sought, 0, NULL);
  return sought == 0;
}

void mlsa_host_run(MlsaHost* host, int count) {
  if (host->events_out) {
    *(LV2_Atom*)host->events_out->buffer =
        (LV2_Atom){MLSA_HOST_ATOM_BYTES - sizeof(LV2_Atom), host->chunk_type};
  }
  lilv_instance_run(host->instance, (uint32_t)count);
  clear_events(host);
}
