// SPDX-License-Identifier: GPL-2.0-or-later
// Meters and a spectrum for an editor. It costs nothing while nobody looks.
#pragma once

#include "dsp/analysis/spectrum.h"
#include "dsp/core/delay_line.h"
#include "dsp/notes/keyboard.h"
#include "dsp/stream/buffers.h"
#include "dsp/stream/view.h"

typedef struct {
  bool watched;
  float rate_hz;
  float limited_db;
  float peaks[MLSA_METERS];
  float inputs[MLSA_INPUTS];
  MlsaDelayLine source;
  MlsaSpectrum spectrum;
  float* window;
} MlsaScope;

/// Returns false if there is no memory; mlsa_scope_destroy is safe either way.
bool mlsa_scope_init(MlsaScope* scope, double rate_hz);

void mlsa_scope_destroy(MlsaScope* scope);

/// Takes part of one channel of a signal. NULL is nothing.
MLSA_REALTIME void mlsa_scope_meter(MlsaScope* scope, MlsaMeter meter, const float* signal,
                                    int count);

/// Takes part of the host's inputs, before an output that shares their memory is written.
MLSA_REALTIME void mlsa_scope_meter_inputs(MlsaScope* scope, const MlsaBuffers* buffers, int count);

/// Takes part of the source, for its meter and its spectrum.
MLSA_REALTIME void mlsa_scope_take_source(MlsaScope* scope, const float* source, int count);

/// Marks the keys that are held.
MLSA_REALTIME void mlsa_scope_view_keys(const MlsaNotes* keyboard, MlsaView* view);

/// Fills in the rate, the peaks and the spectrum.
MLSA_REALTIME void mlsa_scope_view(MlsaScope* scope, MlsaView* view);
