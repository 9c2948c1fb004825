// SPDX-License-Identifier: GPL-2.0-or-later
// An instance of the LV2 plugin at one sample rate, with the worker that an LV2 host would give it.
#pragma once

#include <lv2/state/state.h>
#include <lv2/urid/urid.h>
#include <lv2/worker/worker.h>
#include <stdatomic.h>

#include "lib/controls/catalogue.h"
#include "system/threads.h"

typedef struct {
  const LV2_Descriptor* descriptor;
  LV2_Handle handle;
  double rate_hz;
  const LV2_State_Interface* state;  ///< NULL if it plays no file.

  const LV2_Worker_Interface* worker;  ///< NULL unless the thread runs.
  LV2_Worker_Schedule schedule;
  pthread_t thread;
  MlsaSemaphore* work;
  atomic_bool stopping;
} MlsaGuest;

/// Returns NULL at a rate that the plugin does not support, or if there is no memory.
MlsaGuest* mlsa_guest_new(const MlsaPlugin* plugin, double rate_hz, LV2_URID_Map* map);

void mlsa_guest_free(MlsaGuest* guest);
