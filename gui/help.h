// SPDX-License-Identifier: GPL-2.0-or-later
// The line at the bottom, which explains what is under the pointer or being typed.
#pragma once

#include "gui/state.h"

/// It may be written into `text`.
const char* mlsa_help_line(const MlsaEditor* editor, char* text, size_t size);
