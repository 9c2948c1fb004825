// SPDX-License-Identifier: GPL-2.0-or-later
// Framing: cuts a stream that comes in blocks of any size into windows.
//
// Window n is centred on sample n * period, with zeros before the stream and after it. As in SPTK,
// there is one for every period that has begun or, where windows do not overlap, for every window
// that has.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "dsp/core/realtime.h"

typedef struct {
  int length;
  int period;
  float* window;
  int due;          ///< The samples that will complete the next window.
  int64_t samples;  ///< Taken since the reset.
  int64_t windows;  ///< Given since the reset.
} MlsaFramer;

typedef void MlsaWindowSink(void* context, const float* window);

/// Returns false if there is no memory; mlsa_framer_destroy is safe either way.
bool mlsa_framer_init(MlsaFramer* framer, int length, int period);

void mlsa_framer_destroy(MlsaFramer* framer);

MLSA_REALTIME void mlsa_framer_reset(MlsaFramer* framer);

/// The most windows that `count` samples and the end of the stream give together, in any state.
MLSA_REALTIME size_t mlsa_framer_max_windows(const MlsaFramer* framer, size_t count);

/// How many windows mlsa_framer_run would now give.
MLSA_REALTIME size_t mlsa_framer_count(const MlsaFramer* framer, const float* samples,
                                       size_t count);

/// Gives each window that the samples complete. NULL `samples` end the stream: the last windows
/// are given, and the framer is reset.
MLSA_REALTIME void mlsa_framer_run(MlsaFramer* framer, const float* samples, size_t count,
                                   MlsaWindowSink* sink, void* context);
