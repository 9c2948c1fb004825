// SPDX-License-Identifier: GPL-2.0-or-later
// The analysis thread. The host's worker will not do: Carla polls it every 25 ms, and command-line
// hosts have none.
//
// All instances in a process share one thread, which lives as long as any of them. Waking a thread
// costs about as much as analysing a frame, and stacked instances then pay for it once.
#pragma once

#include <stdatomic.h>

#include "dsp/stream/queue.h"

/// An instance's entry in the thread's list. It starts zeroed.
typedef struct MlsaAnalysisClient {
  MlsaQueue* queue;  ///< NULL unless it has joined.
  atomic_bool calling;
  struct MlsaAnalysisClient* next;
} MlsaAnalysisClient;

/// Has the queue served from now on. Returns false if no thread can be had, in which case the audio
/// thread does all the analysis.
bool mlsa_analysis_thread_join(MlsaAnalysisClient* client, MlsaQueue* queue);

/// Waits until the thread has let go of the queue and, for the last client, until it has ended.
void mlsa_analysis_thread_leave(MlsaAnalysisClient* client);
