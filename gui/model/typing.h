// SPDX-License-Identifier: GPL-2.0-or-later
// Editing one line of UTF-8 with the keys.
#pragma once

#include <stddef.h>

#include "gui/window/event.h"

/// `*caret` counts bytes. While it is negative the whole text is selected, and typing replaces it.
void mlsa_typing_edit(char* text, size_t size, int* caret, const MlsaEvent* key);
