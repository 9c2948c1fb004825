// SPDX-License-Identifier: GPL-2.0-or-later
// The backing singers. Each plays some of the lines on an instance of the engine of their own, with
// another throat, and comes in a little late.
//
//   lines -+-> the engine switch --------------------+-> wet
//          +-> a singer's engine -> delay -> pan ----+   (four times)
#pragma once

#include "dsp/voice/engine_switch.h"
#include "dsp/voice/humaniser.h"

typedef struct {
  void* engines[MLSA_ENGINES];
  int hops_left;  ///< Until it has rung out. At 0 it costs nothing.
  float played[MLSA_MAX_HOP];
  MlsaDelayLine delay;
  float lateness_seconds;  ///< Of this phrase, with `humanise` at its most.
  int taps[2];             ///< The delay fades from the first to the second in each hop.
  MlsaRamp gains[MLSA_MAX_CHANNELS];
} MlsaSinger;

typedef struct {
  double rate_hz;
  int channels;
  int hop_samples;
  int slot;  ///< Of the engine switch, whose engine the singers use.
  MlsaSmoother level;
  int unvoiced_hops;
  MlsaSynthesisParams part;
  MlsaSinger singers[MLSA_SINGERS];
} MlsaBacking;

/// Returns false if there is no memory; mlsa_backing_destroy is safe either way.
bool mlsa_backing_init(MlsaBacking* backing, double rate_hz, int channels);

void mlsa_backing_destroy(MlsaBacking* backing);

/// What the singers leave to the engine switch. It lasts until the next call here. NULL gives NULL.
MLSA_REALTIME const MlsaSynthesisParams* mlsa_backing_rest(MlsaBacking* backing,
                                                           const MlsaSynthesisParams* params);

/// Starts a hop, after the engine switch has. With NULL the singers stop.
MLSA_REALTIME void mlsa_backing_start_hop(MlsaBacking* backing, const MlsaEngineSwitch* engines,
                                          const MlsaSynthesisParams* params);

/// Adds the singers.
MLSA_REALTIME void mlsa_backing_play(MlsaBacking* backing, MlsaSpan span, float* const* wet);
