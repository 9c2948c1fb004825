// SPDX-License-Identifier: GPL-2.0-or-later
// VST3 carries no MIDI controllers. A host turns each into a hidden parameter that the plugin names
// for it, and these are turned back.
#pragma once

#include "formats/bridge/block.h"
#include "formats/vst3/api.h"

enum { MLSA_VST3_MIDI_COUNT = 15 * MLSA_MIDI_CHANNELS };

/// `place` is under that count.
void mlsa_vst3_midi_describe(int place, struct v3_param_info* info);

/// Whether an id is that of such a parameter.
MLSA_REALTIME bool mlsa_vst3_midi_has(uint32_t id);

/// Its value before any message.
double mlsa_vst3_midi_at_rest(uint32_t id);

// In these, a value is from 0 to 1.

/// Whether a change is half of the null RPN, which ends data entry.
MLSA_REALTIME bool mlsa_vst3_midi_is_null_rpn(uint32_t id, double value);

/// VST3 loses the order of different controllers at one sample. Changes that are sent by rising
/// rank have the order that a keyboard would use. `repeats` counts this controller's earlier
/// changes at that sample.
MLSA_REALTIME int64_t mlsa_vst3_midi_rank(uint32_t id, double value, int repeats);

/// Sends the message for a change.
MLSA_REALTIME void mlsa_vst3_midi_send(MlsaBlock* block, uint32_t id, double value);
