// SPDX-License-Identifier: GPL-2.0-or-later
// Atom input and output: the plugin's side of the messages in plugin/interface/messages.h.
#pragma once

#include "plugin/instance.h"

/// Takes any event but MIDI.
MLSA_REALTIME void mlsa_atom_io_receive(MlsaInstance* self, const LV2_Atom* atom);

/// Gives the processor a file that has finished loading.
MLSA_REALTIME void mlsa_atom_io_collect_file(MlsaInstance* self);

/// Fills the notify port after a block of `count` samples. What does not fit waits.
MLSA_REALTIME void mlsa_atom_io_send(MlsaInstance* self, uint32_t count);
