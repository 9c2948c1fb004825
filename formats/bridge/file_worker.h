// SPDX-License-Identifier: GPL-2.0-or-later
// The thread that loads files, which an LV2 host would provide.
#pragma once

#include "plugin/instance.h"
#include "system/threads.h"

typedef struct {
  LV2_Worker_Schedule schedule;  ///< For the plugin.
  MlsaInstance* instance;        ///< NULL unless the thread runs.
  pthread_t thread;
  MlsaSemaphore* work;
  atomic_bool stopping;
} MlsaFileWorker;

/// Does nothing for a plugin that plays no file. `worker` must be zeroed, and stay where it is.
bool mlsa_file_worker_start(MlsaFileWorker* worker, MlsaInstance* instance);

/// Safe if it has not started.
void mlsa_file_worker_stop(MlsaFileWorker* worker);

/// Loads a user's change, whether the host processes or not. It does not wait.
void mlsa_file_worker_change(MlsaFileWorker* worker, const MlsaSetting* setting);
