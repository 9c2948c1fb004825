// SPDX-License-Identifier: GPL-2.0-or-later
// Rows of numbers, as spreadsheets, pandas and SPTK's `x2x +fa` write them. docs/files.md has the
// rules.
#pragma once

#include "io/frames/format.h"
#include "io/frames/text_row.h"
#include "io/text_lines.h"

typedef struct {
  MlsaTextLines lines;
  MlsaTextRow row;
  bool pending;   ///< That row has not been taken.
  bool named;     ///< A header names the coefficients.
  int min_cells;  ///< In a row. Only columns that hold no value may be left out at its end.
  int max_cells;
  long empty_line_above;  ///< A row of empty cells between the heading and the frames, or 0.
  long odd_line_above;    ///< A lone cell just above them that starts as a number does, or 0.
  int columns;            ///< That hold values.
  int places[MLSA_MAX_COEFFICIENTS];  ///< The cell of each.
} MlsaTextTable;

/// Reads up to the first row of numbers, which sets `columns`; with no such row that is 0. A lone
/// "1,5" is one number unless `pairs`, or the header, says that rows of two are expected.
bool mlsa_table_begin(MlsaTextTable* table, FILE* file, const char* path, bool pairs,
                      MlsaError* error);

/// Fills `columns` values, which must be at most MLSA_MAX_COEFFICIENTS. At the end, `*got` is
/// false.
bool mlsa_table_next(MlsaTextTable* table, double* values, bool* got, MlsaError* error);
