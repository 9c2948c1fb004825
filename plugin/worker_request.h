// SPDX-License-Identifier: GPL-2.0-or-later
// A request to the host's worker: changes to the file's parameters, from the audio thread.
//
// Only the latest value of each is kept. The host carries no data, only one wake-up at a time. So
// changes that come faster than files load cannot fill the host's queue.
#pragma once

#include <lv2/worker/worker.h>
#include <stdatomic.h>

#include "plugin/loader.h"

/// New values for some of the parameters.
typedef struct {
  MlsaSetting settings[MLSA_PARAMETERS];
  bool changed[MLSA_PARAMETERS];
} MlsaFileChanges;

/// It starts zeroed.
typedef struct {
  MlsaFileChanges waiting;  ///< The audio thread's own.
  bool due;                 ///< The host's worker is needed. This is the audio thread's own too.
  atomic_int stage;         ///< Says who may touch `posted`.
  MlsaFileChanges posted;
} MlsaWorkerRequest;

/// Adds a change. With NULL it only asks the worker to free what the loader has finished with.
MLSA_REALTIME void mlsa_worker_request_add(MlsaWorkerRequest* request, const MlsaSetting* setting);

/// Call once a block. If the worker is busy or the host refuses, the request waits for the next.
MLSA_REALTIME void mlsa_worker_request_send(MlsaWorkerRequest* request,
                                            const LV2_Worker_Schedule* schedule);

/// For the worker. A call that was not asked for does nothing.
void mlsa_worker_request_run(MlsaWorkerRequest* request, MlsaLoader* loader);
