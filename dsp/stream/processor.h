// SPDX-License-Identifier: GPL-2.0-or-later
// Runs a processor on a stream: what the Vocoder and MLSA Voice have in common.
//
// The stream is cut into hops. At the start of each, a processor collects a frame of analysis and
// plans the hop. A fixed time before the next, it requests another frame. In between it processes
// spans of samples, wherever the host's blocks happen to end.
#pragma once

#include <stdint.h>

#include "dsp/notes/keyboard.h"
#include "dsp/stream/buffers.h"
#include "dsp/stream/clock.h"
#include "dsp/stream/mixer.h"
#include "dsp/stream/queue.h"
#include "dsp/stream/scope.h"

typedef struct MlsaProcessorKind MlsaProcessorKind;

/// The first member of each processor's own structure.
typedef struct {
  const MlsaProcessorKind* kind;
  double rate_hz;
  int channels;
  void* analysers[2];   ///< The audio thread's and the analysis thread's.
  MlsaQueue* queue;     ///< The frames being analysed, for the analysis thread to serve.
  MlsaNotes* keyboard;  ///< In the processor's own structure. `init` sets it.
  MlsaClock clock;
  MlsaMixer mixer;
  MlsaScope scope;
} MlsaProcessor;

struct MlsaProcessorKind {
  size_t bytes;  ///< Of its own structure, which starts zeroed.

  /// Returns NULL if there is no memory.
  void* (*new_analyser)(double rate_hz);
  void (*free_analyser)(void* analyser);
  MLSA_REALTIME void (*analyse)(void* analyser, const void* request, void* result);
  size_t (*request_bytes)(const MlsaProcessor* processor);
  size_t result_bytes;

  /// Returns false if there is no memory; `destroy` is safe either way, and if this never ran.
  bool (*init)(MlsaProcessor* processor);
  void (*destroy)(MlsaProcessor* processor);
  MLSA_REALTIME void (*reset)(MlsaProcessor* processor);

  MLSA_REALTIME void (*start_hop)(MlsaProcessor* processor);
  MLSA_REALTIME void (*request_frame)(MlsaProcessor* processor);
  MLSA_REALTIME void (*process_span)(MlsaProcessor* processor, const MlsaBuffers* buffers,
                                     MlsaSpan span);

  /// A note has started while no other was held. It may be NULL.
  MLSA_REALTIME void (*begin_phrase)(MlsaProcessor* processor);

  /// The filter as it is now, for drawing.
  MLSA_REALTIME MlsaCepstrum (*filter)(const MlsaProcessor* processor);

  /// Fills in what the scope and the filter do not say.
  MLSA_REALTIME void (*view)(const MlsaProcessor* processor, MlsaView* view);
};

/// Returns NULL if there is no memory. The rate must be within MLSA_MIN_RATE_HZ..MLSA_MAX_RATE_HZ.
MlsaProcessor* mlsa_processor_new(const MlsaProcessorKind* kind, double rate_hz, int channels);

void mlsa_processor_free(MlsaProcessor* processor);

/// Forgets all sound and all notes, and keeps the keyboard's set-up.
MLSA_REALTIME void mlsa_processor_reset(MlsaProcessor* processor);

MLSA_REALTIME void mlsa_processor_midi(MlsaProcessor* processor, const uint8_t* message,
                                       size_t size);

MLSA_REALTIME void mlsa_processor_note(MlsaProcessor* processor, MlsaNoteEvent event);

MLSA_REALTIME void mlsa_processor_run(MlsaProcessor* processor, const MlsaBuffers* buffers,
                                      size_t count);

/// Hands over the request that has been filled in, to be collected after `extra_hops` more than the
/// next.
MLSA_REALTIME void mlsa_processor_submit(MlsaProcessor* processor, int extra_hops);

/// Ends a span: mixes the kept inputs into `wet`, and gives that to the host.
MLSA_REALTIME void mlsa_processor_deliver(MlsaProcessor* processor, const MlsaBuffers* buffers,
                                          MlsaSpan span, const float* const* dry,
                                          const float* sidechain, float* const* wet);

MLSA_REALTIME void mlsa_processor_view(MlsaProcessor* processor, MlsaView* view);
