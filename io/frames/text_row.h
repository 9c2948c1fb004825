// SPDX-License-Identifier: GPL-2.0-or-later
// Cuts a line of a table into cells.
#pragma once

#include <stdbool.h>

#include "dsp/cepstrum/cepstrum.h"
#include "dsp/core/units.h"

enum { MLSA_MAX_CELLS = 2 * MLSA_MAX_COEFFICIENTS };

typedef struct {
  char separator;   ///< Input. A space stands for any run of blanks.
  bool is_comment;  ///< It began with #, and its cells are what followed.
  int count;        ///< Without empty cells at the end. It may be more than `cells` holds.
  const char* cells[MLSA_MAX_CELLS];
} MlsaTextRow;

/// Guesses it from an ASCII line. A lone "1,5" is one number unless rows of two are expected.
char mlsa_row_separator(const char* line, bool pairs);

/// The cells point into `line`, which is changed.
void mlsa_row_split(MlsaTextRow* row, char* line);

bool mlsa_cell_read(const char* cell, double* value);

/// Whether it is a number, or what some program writes where one is missing.
bool mlsa_cell_is_value(const char* cell);
