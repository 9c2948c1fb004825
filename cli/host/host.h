// SPDX-License-Identifier: GPL-2.0-or-later
// Runs one LV2 plugin through lilv, on buffers of its own.
#pragma once

#include <lilv/lilv.h>
#include <lv2/atom/atom.h>
#include <lv2/log/log.h>
#include <lv2/worker/worker.h>

#include "io/error.h"
#include "lib/controls/catalogue.h"
#include "plugin/interface/messages.h"
#include "plugin/interface/urid_map.h"

enum { MLSA_HOST_MAX_BLOCK = 8192, MLSA_HOST_ATOM_BYTES = 32768 };

typedef enum { MLSA_HOST_CONTROL, MLSA_HOST_AUDIO, MLSA_HOST_ATOMS } MlsaHostPortKind;

typedef struct {
  const LilvPort* port;
  const char* symbol;
  uint32_t index;
  MlsaHostPortKind kind;
  bool is_input;
  float minimum;
  float maximum;
  float value;   ///< Of a control.
  void* buffer;  ///< Of any other port.
} MlsaHostPort;

enum { MLSA_HOST_FEATURES = 4, MLSA_HOST_JOBS = 16, MLSA_HOST_JOB_BYTES = 2048 };

/// Work that the plugin has scheduled.
typedef struct {
  uint32_t size;
  char data[MLSA_HOST_JOB_BYTES];
} MlsaHostJob;

typedef struct {
  LilvWorld* world;
  const LilvPlugin* plugin;
  const MlsaPlugin* row;  ///< In the catalogue, or NULL if the plugin is not ours.
  LilvInstance* instance;
  MlsaHostPort* ports;
  uint32_t port_count;
  MlsaHostPort* events_in;  ///< The first atom input, or NULL.
  MlsaHostPort* events_out;

  MlsaUridMap urids;
  MlsaUris uris;
  LV2_URID chunk_type;
  LV2_URID warning_type;
  LV2_Log_Log log;
  MlsaError logged;     ///< What the plugin last logged.
  bool logged_warning;  ///< That was only a warning.
  LV2_Worker_Schedule schedule;
  MlsaHostJob jobs[MLSA_HOST_JOBS];
  int job_count;
  LV2_Feature features[MLSA_HOST_FEATURES];
  const LV2_Feature* feature_list[MLSA_HOST_FEATURES + 1];
} MlsaHost;

/// Gives an active instance with its controls at their defaults, or NULL.
MlsaHost* mlsa_host_new(LilvWorld* world, const LilvPlugin* plugin, double rate_hz,
                        MlsaError* error);

void mlsa_host_free(MlsaHost* host);

/// NULL if there is no such port.
MlsaHostPort* mlsa_host_port(const MlsaHost* host, const char* symbol);

bool mlsa_host_port_has(const MlsaHost* host, const MlsaHostPort* port, const char* property_uri);

/// Queues an event for the next run. Returns false if it does not fit.
bool mlsa_host_send(MlsaHost* host, int frame, LV2_URID type, const void* body, size_t size);

bool mlsa_host_send_midi(MlsaHost* host, int frame, int status, int first, int second);

void mlsa_host_run(MlsaHost* host, int count);

/// Does the work that runs have scheduled. Our plugins send no response, so none is delivered.
void mlsa_host_work(MlsaHost* host);

/// Sends a patch:Set, does the work that follows, and runs no samples so that it takes effect.
void mlsa_host_apply_setting(MlsaHost* host, const MlsaSetting* setting);

/// Gives the plugin a file. `values` hold its format, by MlsaPortId. A warning stays in `logged`.
bool mlsa_host_load_file(MlsaHost* host, const char* path, const float* values, MlsaError* error);

/// Whether the plugin has a file, from whatever source.
bool mlsa_host_has_file(const MlsaHost* host);
