// Changes to the file's parameters, on their way from the audio thread to the host's worker.
//
// Only the latest value of each is kept, and the host carries no data: just one wake-up at a time.
// So a wheel that turns faster than files load can fill no queue of the host's.
#pragma once

#include <lv2/worker/worker.h>
#include <stdatomic.h>

#include "plugin/loader.h"

/// It starts zeroed.
typedef struct {
  MlsaFileChanges waiting;  ///< The audio thread's own.
  bool due;                 ///< Likewise: the worker is needed.
  atomic_int stage;         ///< Says who may touch `posted`.
  MlsaFileChanges posted;
} MlsaErrand;

/// Adds a change, or with NULL only asks for the loader to be swept.
MLSA_REALTIME void mlsa_errand_add(MlsaErrand* errand, const MlsaSetting* setting);

/// Call once a block. If the worker is busy or the host refuses, the errand waits for the next.
MLSA_REALTIME void mlsa_errand_send(MlsaErrand* errand, const LV2_Worker_Schedule* schedule);

/// For the worker. A call that was not asked for does nothing.
void mlsa_errand_run(MlsaErrand* errand, MlsaLoader* loader);
