// SPDX-License-Identifier: GPL-2.0-or-later
// The controllers of one MIDI channel: the pedal, pitch bend and its range, volume and expression,
// the mod wheel, and aftertouch.
#pragma once

#include <stdbool.h>

#include "dsp/core/realtime.h"

enum { MLSA_USUAL_BEND_CENTS = 200, MLSA_MIDI_MAX_DATA = 127 };

/// It starts zeroed.
typedef struct {
  bool pedal;
  float bend;             ///< From -1 to 1.
  float wheel;            ///< From 0 to 1.
  float pressure;         ///< From 0 to 1.
  int extra_range_cents;  ///< Over the usual two semitones.
  int parameter[2];  ///< One more than each half of the registered parameter's number; 0 for none.
  int extra_volume;  ///< Over the usual 100.
  int extra_expression;  ///< Over the usual 127.
} MlsaChannel;

/// What Reset All Controllers keeps: the bend's range and the volume.
static inline MlsaChannel mlsa_channel_setup(const MlsaChannel* channel) {
  return (MlsaChannel){.extra_range_cents = channel->extra_range_cents,
                       .extra_volume = channel->extra_volume};
}

/// The registered parameter that a controller has set.
typedef enum { MLSA_ENTERED_NOTHING, MLSA_ENTERED_RANGE, MLSA_ENTERED_ZONE } MlsaDataEntry;

MLSA_REALTIME MlsaDataEntry mlsa_channel_control(MlsaChannel* channel, int controller, int value);

MLSA_REALTIME float mlsa_channel_bend_semitones(const MlsaChannel* channel);

/// Of volume and expression, each of which is squared, as in General MIDI. It starts at 1.
MLSA_REALTIME float mlsa_channel_gain(const MlsaChannel* channel);
