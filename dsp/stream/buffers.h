// SPDX-License-Identifier: GPL-2.0-or-later
// A host's audio buffers. Any two may be the same memory. A NULL input is silent, and a NULL
// output is not wanted.
#pragma once

#include "dsp/core/units.h"

typedef struct {
  const float* in[MLSA_MAX_CHANNELS];
  const float* sidechain;
  float* out[MLSA_MAX_CHANNELS];
} MlsaBuffers;

static inline void mlsa_buffers_advance(MlsaBuffers* buffers, size_t samples) {
  for (int channel = 0; channel < MLSA_MAX_CHANNELS; ++channel) {
    if (buffers->in[channel]) buffers->in[channel] += samples;
    if (buffers->out[channel]) buffers->out[channel] += samples;
  }
  if (buffers->sidechain) buffers->sidechain += samples;
}
