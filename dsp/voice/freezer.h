// SPDX-License-Identifier: GPL-2.0-or-later
// Freezes a voice by looping a whole number of its periods. That takes the place of the input, so
// every engine and every line goes on as if the singer held the note.
#pragma once

#include "dsp/core/delay_line.h"
#include "dsp/core/hop.h"

typedef struct {
  int channels;
  int hop_samples;
  float* cycles[MLSA_MAX_CHANNELS];
  int length;
  int position;
  MlsaFader fader;
} MlsaFreezer;

/// Returns false if there is no memory; mlsa_freezer_destroy is safe either way.
bool mlsa_freezer_init(MlsaFreezer* freezer, double rate_hz, int channels);

void mlsa_freezer_destroy(MlsaFreezer* freezer);

static inline bool mlsa_freezer_is_heard(const MlsaFreezer* freezer) {
  return !mlsa_ramp_rests_at(freezer->fader.ramp, 0);
}

/// Starts a hop. The voice had that `period` `age` samples ago, or none if it is 0. A freeze waits
/// for a voice that has one.
MLSA_REALTIME void mlsa_freezer_start_hop(MlsaFreezer* freezer, bool freeze,
                                          const MlsaDelayLine* voice, float period, int age);

/// Fades each channel over to the loop.
MLSA_REALTIME void mlsa_freezer_play(MlsaFreezer* freezer, MlsaSpan span, float* const* voice);
