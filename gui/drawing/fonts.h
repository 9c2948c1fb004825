// SPDX-License-Identifier: GPL-2.0-or-later
// Finds an installed font for a character.
#pragma once

#include <stddef.h>

/// The family for the UTF-8 character at `text`, whose length it gives too. One family always has
/// the same address.
const char* mlsa_font_family(const char* text, size_t* bytes);
