// SPDX-License-Identifier: GPL-2.0-or-later
// VST3 carries no MIDI controllers. A host turns each into a hidden parameter that the plugin names
// for it, and these are turned back.
#pragma once

#include "formats/bridge/block.h"
#include "formats/vst3/api.h"

int mlsa_vst3_midi_count(void);

/// `place` is under that count.
void mlsa_vst3_midi_describe(int place, struct v3_param_info* info);

/// Whether an id is that of such a parameter.
MLSA_REALTIME bool mlsa_vst3_midi_has(uint32_t id);

/// Its value before any message.
double mlsa_vst3_midi_at_rest(uint32_t id);

/// Sends the message for a change of one. Its value is from 0 to 1.
MLSA_REALTIME void mlsa_vst3_midi_send(MlsaBlock* block, uint32_t time, uint32_t id, double value);
