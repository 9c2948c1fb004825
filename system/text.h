// SPDX-License-Identifier: GPL-2.0-or-later
// Text that comes from, or depends on, the host that we run in.
#pragma once

#include <stdbool.h>
#include <stddef.h>

/// As strtod with a point before the decimals, whatever the host's locale. Returns how many
/// characters the number has: 0 if there is none. The text may be changed.
size_t mlsa_text_to_number(char* text, double* value);

/// False for NULL, and for a wild pointer where the system can tell without a crash.
bool mlsa_text_is_readable(const char* text);
