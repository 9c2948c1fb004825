// SPDX-License-Identifier: GPL-2.0-or-later
// For short arrays that must live in registers.
#pragma once

/// A loop of up to 16 turns that is always unrolled.
// NOLINTNEXTLINE(bugprone-macro-parentheses): `i` is a name being declared
#define MLSA_UNROLLED(i, count) _Pragma("GCC unroll 16") for (int i = 0; i < (count); ++i)

/// A function whose loops get their counts from its callers.
#define MLSA_INLINED __attribute__((always_inline)) inline
