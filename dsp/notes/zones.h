// SPDX-License-Identifier: GPL-2.0-or-later
// The 16 MIDI channels, with the zones of MIDI Polyphonic Expression (MPE). In a zone each note has
// a member channel of its own, and what is sent on the manager channel applies to them all.
#pragma once

#include "dsp/notes/channel.h"

enum { MLSA_MIDI_CHANNELS = 16 };

/// It starts zeroed. Channels count from 0.
typedef struct {
  MlsaChannel at[MLSA_MIDI_CHANNELS];
  int members[2];  ///< Of the lower zone, above the first channel, and of the upper, under the
                   ///< last.
} MlsaChannels;

MLSA_REALTIME void mlsa_channels_control(MlsaChannels* channels, int channel, int controller,
                                         int value);

/// What a keyboard says only once: the zones, and each channel's own set-up.
MLSA_REALTIME MlsaChannels mlsa_channels_setup(const MlsaChannels* channels);

/// The manager of the zone that a channel is a member of, or -1.
MLSA_REALTIME int mlsa_channels_manager(const MlsaChannels* channels, int channel);

// Each of these includes the manager's.

MLSA_REALTIME bool mlsa_channels_pedal(const MlsaChannels* channels, int channel);

MLSA_REALTIME float mlsa_channels_bend_semitones(const MlsaChannels* channels, int channel);

MLSA_REALTIME float mlsa_channels_gain(const MlsaChannels* channels, int channel);

MLSA_REALTIME float mlsa_channels_wheel(const MlsaChannels* channels, int channel);
