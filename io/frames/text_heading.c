// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/frames/text_heading.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

// Fewer columns than this could be numbered, or named like coefficients, by chance.
enum { CONVINCING = 3 };

static int cells_held(const MlsaTextRow* row) {
  return mlsa_min_int(row->count, MLSA_MAX_CELLS);
}

// pandas numbers its columns 0, 1, 2, after those of its index. Returns how many those are, or -1.
static int count_before_numbering(const MlsaTextRow* row) {
  int first = 0;
  while (first < cells_held(row) && !mlsa_cell_is_value(row->cells[first])) ++first;
  for (int i = first; i < cells_held(row); ++i) {
    char* end = NULL;
    if (strtol(row->cells[i], &end, 10) != i - first || *end || end == row->cells[i]) return -1;
  }
  return cells_held(row) - first >= CONVINCING ? first : -1;
}

static int count_labels(const MlsaTextRow* row) {
  static const char* const NAMES[] = {"time", "frame", "index", "sec", "unnamed"};
  for (int i = 0; i < cells_held(row); ++i) {
    const char* cell = row->cells[i];
    bool label = !*cell || strcasecmp(cell, "t") == 0;
    for (size_t n = 0; n < MLSA_COUNT(NAMES); ++n) {
      label |= strncasecmp(cell, NAMES[n], strlen(NAMES[n])) == 0;
    }
    if (!label) return i;
  }
  return 0;
}

// The m of a name like "c12", "C_12" or "c(12)", or -1.
static int coefficient_named(const char* cell) {
  if (tolower(*cell) != 'c') return -1;
  const char* digits = cell + 1 + strspn(cell + 1, "_([ ");
  char* end = NULL;
  const long m = strtol(digits, &end, 10);
  return isdigit(*digits) && m < MLSA_MAX_CELLS && !end[strspn(end, ")]")] ? (int)m : -1;
}

static MlsaHeading read_heading(const MlsaTextRow* row) {
  MlsaHeading heading = {row->separator, row->count,
                         .labels = mlsa_max_int(count_labels(row), count_before_numbering(row))};
  for (int i = 0; i < cells_held(row); ++i) {
    const int m = coefficient_named(row->cells[i]);
    if (m < 0) continue;
    heading.places[m] = i + 1;
    ++heading.names;
  }
  if (heading.names < CONVINCING && !(heading.places[0] && heading.places[1])) heading.names = 0;
  return heading;
}

// Words must outnumber values. A tie is a title if it reads like one: "Take 2", or "16000 Hz".
// Under the coefficients' names only a row of units can follow.
static bool is_wordy(const MlsaHeading* above, const MlsaTextRow* row) {
  int values = 0;
  for (int i = 0; i < cells_held(row); ++i) values += mlsa_cell_is_value(row->cells[i]);
  if (above->names > 0) return values == 0;
  if (2 * values != cells_held(row)) return 2 * values < cells_held(row);
  return !mlsa_cell_is_value(row->cells[0]) || (row->separator == ' ' && row->count == 2);
}

bool mlsa_heading_take(MlsaHeading* heading, const MlsaTextRow* row) {
  const bool numbered = heading->names == 0 && count_before_numbering(row) >= 0;
  if (!row->is_comment && !numbered && !is_wordy(heading, row)) return false;
  const MlsaHeading next = read_heading(row);
  const bool is_aside =  // a row of units, or a remark, under the header
      heading->labels > next.labels && (heading->cells >= next.cells || row->is_comment);
  if (next.names > 0 || (heading->names == 0 && !is_aside)) *heading = next;
  return true;
}
