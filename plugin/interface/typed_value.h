// SPDX-License-Identifier: GPL-2.0-or-later
// Reads a number that a user has typed.
#pragma once

#include "lib/controls/ports.h"

/// The number may be followed by `unit`, or by a related one as in "0.1 s", and is given in `unit`.
/// Returns false for any other text.
bool mlsa_typed_value_read(const char* text, MlsaUnitId unit, float* value);
