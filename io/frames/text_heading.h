// SPDX-License-Identifier: GPL-2.0-or-later
// The lines above a table's numbers, and what they say of its columns.
#pragma once

#include "io/frames/text_row.h"

/// It starts zeroed.
typedef struct {
  char separator;
  int cells;
  int labels;                  ///< Leading columns that hold a time or a frame's number.
  int names;                   ///< Columns that are named as coefficients.
  int places[MLSA_MAX_CELLS];  ///< For each coefficient, one more than its cell, or 0.
} MlsaHeading;

/// Takes a title, a header or a comment, and keeps the one that says most. Returns false for a row
/// of values, even a damaged one: skipping that would lose a frame without a word.
bool mlsa_heading_take(MlsaHeading* heading, const MlsaTextRow* row);
