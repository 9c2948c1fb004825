// SPDX-License-Identifier: GPL-2.0-or-later
// One running plugin, of any family.
#pragma once

#include <lv2/state/state.h>
#include <lv2/worker/worker.h>

#include "lib/effect.h"
#include "plugin/inline_display.h"
#include "plugin/loader.h"
#include "plugin/worker_request.h"

typedef struct {
  const MlsaPlugin* plugin;
  MlsaEffect* effect;
  MlsaLoader* loader;
  MlsaWorkerRequest request;
  MlsaInlineDisplay inline_display;

  double rate_hz;
  LV2_Log_Logger log;
  const LV2_Worker_Schedule* schedule;  ///< Or NULL.
  bool has_atoms;  ///< Without urid:map the atom ports may point anywhere, and are left alone.
  MlsaUris uris;

  void* ports[MLSA_PORT_COUNT];
  float controls[MLSA_PORT_COUNT];  ///< As the host last gave them.

  int64_t watched_samples;  ///< Until views stop, unless an editor asks again.
  int64_t samples_to_view;
  int next_report;    ///< The parameter to tell the host of next; past the last when all are told.
  bool error_wanted;  ///< By name, or because the last that was told is to be taken back.

  MlsaMemoryMessage editor_memory[MLSA_MEMORY_PAGES];  ///< Outlasts an editor. It is not saved.
  int pages_to_send;                                   ///< Of those.
} MlsaInstance;

/// For formats whose instances outlast a sample rate. It keeps the file and the keyboard's set-up,
/// and changes nothing if it fails. It must not overlap a run.
MlsaStatus mlsa_instance_set_rate(MlsaInstance* instance, double rate_hz);

/// LV2's run().
MLSA_REALTIME void mlsa_instance_run(LV2_Handle handle, uint32_t count);

extern const LV2_State_Interface MLSA_STATE_INTERFACE;
extern const LV2_Worker_Interface MLSA_WORKER_INTERFACE;
