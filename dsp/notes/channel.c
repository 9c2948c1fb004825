// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/notes/channel.h"

#include "dsp/core/units.h"

enum {
  MOD_WHEEL = 1,
  DATA_ENTRY = 6,
  VOLUME = 7,
  EXPRESSION = 11,
  DATA_ENTRY_FINE = 38,
  SUSTAIN = 64,
  NRPN_FINE = 98,
  NRPN = 99,
  RPN_FINE = 100,
  RPN = 101,
  RESET_CONTROLLERS = 121,
};
enum { SWITCH_ON = 64, USUAL_VOLUME = 100, USUAL_EXPRESSION = 127 };
enum { RANGE_PARAMETER = 0, ZONE_PARAMETER = 6 };

// The coarse value is the semitones, and clears the cents.
static void enter_range(MlsaChannel* self, int controller, int value) {
  const int semitones = (MLSA_USUAL_BEND_CENTS + self->extra_range_cents) / 100;
  const int cents =
      controller == DATA_ENTRY ? 100 * value : 100 * semitones + mlsa_min_int(value, 99);
  self->extra_range_cents = cents - MLSA_USUAL_BEND_CENTS;
}

static MlsaDataEntry enter_data(MlsaChannel* self, int controller, int value) {
  const int number = self->parameter[1] == 1 ? self->parameter[0] - 1 : -1;
  if (number == ZONE_PARAMETER && controller == DATA_ENTRY) return MLSA_ENTERED_ZONE;
  if (number != RANGE_PARAMETER) return MLSA_ENTERED_NOTHING;
  enter_range(self, controller, value);
  return MLSA_ENTERED_RANGE;
}

MlsaDataEntry mlsa_channel_control(MlsaChannel* channel, int controller, int value) {
  switch (controller) {
    case MOD_WHEEL:
      channel->wheel = (float)value / MLSA_MIDI_MAX_DATA;
      break;
    case SUSTAIN:
      channel->pedal = value >= SWITCH_ON;
      break;
    case RPN:
    case RPN_FINE:
      channel->parameter[controller == RPN] = value + 1;
      break;
    case NRPN:
    case NRPN_FINE:
      channel->parameter[0] = channel->parameter[1] = 0;
      break;
    case DATA_ENTRY:
    case DATA_ENTRY_FINE:
      return enter_data(channel, controller, value);
    case VOLUME:
      channel->extra_volume = value - USUAL_VOLUME;
      break;
    case EXPRESSION:
      channel->extra_expression = value - USUAL_EXPRESSION;
      break;
    case RESET_CONTROLLERS:
      *channel = mlsa_channel_setup(channel);
      break;
    default:
      break;
  }
  return MLSA_ENTERED_NOTHING;
}

float mlsa_channel_bend_semitones(const MlsaChannel* channel) {
  return channel->bend * (float)(MLSA_USUAL_BEND_CENTS + channel->extra_range_cents) / 100;
}

float mlsa_channel_gain(const MlsaChannel* channel) {
  const float root = (1 + (float)channel->extra_volume / USUAL_VOLUME) *
                     (1 + (float)channel->extra_expression / USUAL_EXPRESSION);
  return root * root;
}
