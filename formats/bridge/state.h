// SPDX-License-Identifier: GPL-2.0-or-later
// A plugin's state as one string of bytes, for formats whose hosts store nothing else. It holds
// what an LV2 host would: the controls by their symbols, and the properties of plugin/state.c.
//
//   header: "MLSA", the version, the size of the records, and their CRC-32
//   record: a key and a type URI, each closed by a zero, then a size and that many bytes
//
// Numbers have four bytes, the lowest first.
#pragma once

#include "formats/bridge/bridge.h"

/// Reads or writes up to `size` bytes of a host's stream, and returns how many; 0 or less for none.
typedef int64_t (*MlsaTransfer)(const void* stream, void* bytes, uint32_t size);

bool mlsa_state_write_to(MlsaBridge* bridge, MlsaTransfer write, const void* stream);

/// Returns false, and changes nothing, for a state that is damaged, from a later version, or of
/// another kind of plugin. A control that it lacks gets its default. It reads no further than the
/// state's end.
bool mlsa_state_read_from(MlsaBridge* bridge, MlsaTransfer read, const void* stream);
