// The analysis thread. The host's worker will not do: Carla polls it every 25 ms, and command-line
// hosts have none.
#pragma once

#include "dsp/analysis/queue.h"

typedef struct MlsaWorker MlsaWorker;

/// Starts a thread that serves the queue. Returns NULL if none can be had, in which case the
/// audio thread does all the analysis.
MlsaWorker* mlsa_worker_start(MlsaQueue* queue);

/// Waits for the thread to end. Takes NULL.
void mlsa_worker_stop(MlsaWorker* worker);
