// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/notes/zones.h"

#include "dsp/core/units.h"

enum { LAST = MLSA_MIDI_CHANNELS - 1, MEMBER_RANGE_CENTS = 4800 };

int mlsa_channels_manager(const MlsaChannels* channels, int channel) {
  if (channel > 0 && channel <= channels->members[0]) return 0;
  return channel < LAST && channel >= LAST - channels->members[1] ? LAST : -1;
}

// The other zone gives way. Channels that join or leave a zone take their usual bend range.
static void configure_zone(MlsaChannels* self, int manager, int members) {
  const MlsaChannels before = *self;
  const int zone = manager == LAST;
  self->members[zone] = mlsa_min_int(members, LAST);
  self->members[!zone] = mlsa_min_int(self->members[!zone], mlsa_max_int(LAST - 1 - members, 0));
  for (int channel = 0; channel <= LAST; ++channel) {
    const int now = mlsa_channels_manager(self, channel);
    if (now == manager) {
      self->at[channel].extra_range_cents = MEMBER_RANGE_CENTS - MLSA_USUAL_BEND_CENTS;
    } else if (channel == manager || now != mlsa_channels_manager(&before, channel)) {
      self->at[channel].extra_range_cents = 0;
    }
  }
}

void mlsa_channels_control(MlsaChannels* channels, int channel, int controller, int value) {
  const MlsaDataEntry entry = mlsa_channel_control(&channels->at[channel], controller, value);
  if (entry == MLSA_ENTERED_ZONE && (channel == 0 || channel == LAST)) {
    configure_zone(channels, channel, value);
  }
  const int manager = mlsa_channels_manager(channels, channel);
  for (int other = 0; entry == MLSA_ENTERED_RANGE && manager >= 0 && other <= LAST; ++other) {
    if (mlsa_channels_manager(channels, other) != manager) continue;
    channels->at[other].extra_range_cents = channels->at[channel].extra_range_cents;
  }
}

MlsaChannels mlsa_channels_setup(const MlsaChannels* channels) {
  MlsaChannels setup = *channels;
  for (int channel = 0; channel <= LAST; ++channel) {
    setup.at[channel] = mlsa_channel_setup(&channels->at[channel]);
  }
  return setup;
}

// A channel at rest, for one that has no manager.
static const MlsaChannel* manager_of(const MlsaChannels* self, int channel) {
  static const MlsaChannel NONE = {0};
  const int manager = mlsa_channels_manager(self, channel);
  return manager < 0 ? &NONE : &self->at[manager];
}

bool mlsa_channels_pedal(const MlsaChannels* channels, int channel) {
  return channels->at[channel].pedal || manager_of(channels, channel)->pedal;
}

float mlsa_channels_bend_semitones(const MlsaChannels* channels, int channel) {
  return mlsa_channel_bend_semitones(&channels->at[channel]) +
         mlsa_channel_bend_semitones(manager_of(channels, channel));
}

float mlsa_channels_gain(const MlsaChannels* channels, int channel) {
  return mlsa_channel_gain(&channels->at[channel]) *
         mlsa_channel_gain(manager_of(channels, channel));
}

float mlsa_channels_wheel(const MlsaChannels* channels, int channel) {
  return mlsa_max(channels->at[channel].wheel, manager_of(channels, channel)->wheel);
}
