#include "dsp/notes/channel.h"

#include "dsp/core/units.h"

enum {
  DATA_ENTRY = 6,
  DATA_ENTRY_FINE = 38,
  SUSTAIN = 64,
  NRPN_FINE = 98,
  NRPN = 99,
  RPN_FINE = 100,
  RPN = 101,
  RESET_CONTROLLERS = 121,
};
enum { SWITCH_ON = 64, USUAL_RANGE_CENTS = 200 };

// The coarse value is the semitones, and clears the cents.
static void enter_range(MlsaChannel* self, int controller, int value) {
  const int semitones = (USUAL_RANGE_CENTS + self->extra_range_cents) / 100;
  const int cents =
      controller == DATA_ENTRY ? 100 * value : 100 * semitones + mlsa_min_int(value, 99);
  self->extra_range_cents = cents - USUAL_RANGE_CENTS;
}

void mlsa_channel_control(MlsaChannel* channel, int controller, int value) {
  bool* chosen = channel->range_chosen;
  switch (controller) {
    case SUSTAIN:
      channel->pedal = value >= SWITCH_ON;
      break;
    case RPN:
    case RPN_FINE:
      chosen[controller == RPN] = value == 0;
      break;
    case NRPN:
    case NRPN_FINE:
      chosen[0] = chosen[1] = false;
      break;
    case DATA_ENTRY:
    case DATA_ENTRY_FINE:
      if (chosen[0] && chosen[1]) enter_range(channel, controller, value);
      break;
    case RESET_CONTROLLERS:
      *channel = (MlsaChannel){.extra_range_cents = channel->extra_range_cents};
      break;
    default:
      break;
  }
}

float mlsa_channel_bend_semitones(const MlsaChannel* channel) {
  return channel->bend * (float)(USUAL_RANGE_CENTS + channel->extra_range_cents) / 100;
}
