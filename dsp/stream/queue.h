// SPDX-License-Identifier: GPL-2.0-or-later
// Frames on their way through analysis, which another thread may help with.
//
// Analysis is a pure function of a request. The audio thread fills in a request and collects the
// result a fixed time later. If the analysis thread has not finished by then, the audio thread
// computes the result itself. So it never waits, and the output is the same bit for bit whoever did
// the work.
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "dsp/core/realtime.h"

typedef struct MlsaQueue MlsaQueue;

/// At most this many requests may be uncollected.
enum { MLSA_QUEUE_DEPTH = 4 };

typedef struct {
  size_t request_bytes;
  size_t result_bytes;
  MLSA_REALTIME void (*analyse)(void* workspace, const void* request, void* result);
  void* own_workspace;     ///< For the audio thread.
  void* thread_workspace;  ///< An equal one for the analysis thread.
  double rate_hz;          ///< Tasks with the same function and rate have equal workspaces.
} MlsaQueueTask;

/// Returns NULL if there is no memory.
MlsaQueue* mlsa_queue_new(const MlsaQueueTask* task);

/// The analysis thread must have stopped.
void mlsa_queue_free(MlsaQueue* queue);

/// `wake` must never block, and should lead another thread to call mlsa_queue_serve.
void mlsa_queue_set_thread(MlsaQueue* queue, void (*wake)(void* context), void* context);

/// Whether either queue's workspace would serve the other.
bool mlsa_queue_is_like(const MlsaQueue* queue, const MlsaQueue* other);

/// For the analysis thread: analyses what is waiting. It works in the workspace of `lender`, which
/// is the queue or one like it: a single workspace stays in the cache.
MLSA_REALTIME void mlsa_queue_serve(MlsaQueue* queue, const MlsaQueue* lender);

// The rest is for the audio thread.

/// Drops all requests.
MLSA_REALTIME void mlsa_queue_reset(MlsaQueue* queue);

/// Says that at least this many samples will now be processed without a pause. The analysis thread
/// is not troubled with a frame that falls due among them.
MLSA_REALTIME void mlsa_queue_begin_block(MlsaQueue* queue, size_t samples);

/// Says that this many of them are done.
MLSA_REALTIME void mlsa_queue_advance(MlsaQueue* queue, int samples);

/// The request to fill in next.
MLSA_REALTIME void* mlsa_queue_request(MlsaQueue* queue);

/// Hands that request over, to be collected in `slack_samples`.
MLSA_REALTIME void mlsa_queue_submit(MlsaQueue* queue, int slack_samples);

/// Call once a hop. Leaves the newest `keep` requests, and returns the result of the one before
/// them, or NULL if there is none. Older ones are dropped. The result lasts until the next call.
MLSA_REALTIME const void* mlsa_queue_collect(MlsaQueue* queue, int keep);

/// The fraction of the last second's results that the analysis thread delivered in time.
MLSA_REALTIME float mlsa_queue_thread_fraction(const MlsaQueue* queue);
