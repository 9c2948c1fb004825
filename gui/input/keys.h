// SPDX-License-Identifier: GPL-2.0-or-later
// What the keys do: typing a value, moving between controls and turning them, and undo.
#pragma once

#include "gui/state.h"

/// Returns false for a key that means nothing here.
bool mlsa_keys_handle(MlsaEditor* editor, const MlsaEvent* event);
