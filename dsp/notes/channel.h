// The controllers of one MIDI channel: the pedal, pitch bend and its range.
#pragma once

#include <stdbool.h>

#include "dsp/core/realtime.h"

/// It starts zeroed.
typedef struct {
  bool pedal;
  float bend;             ///< From -1 to 1.
  int extra_range_cents;  ///< Over the usual two semitones.
  bool range_chosen[2];   ///< Whether each half of the registered parameter's number is 0.
} MlsaChannel;

MLSA_REALTIME void mlsa_channel_control(MlsaChannel* channel, int controller, int value);

MLSA_REALTIME float mlsa_channel_bend_semitones(const MlsaChannel* channel);
