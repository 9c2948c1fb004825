// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/frames/text_table.h"

#include <ctype.h>
#include <string.h>

#include "io/frames/text_heading.h"

// R's write.table numbers the rows from 1, and gives that column no cell in the header.
static int count_unheaded(const MlsaTextRow* first, const MlsaHeading* heading) {
  return heading->separator == first->separator && heading->cells > 1 &&
         heading->cells == first->count - 1 && strcmp(first->cells[0], "1") == 0;
}

static bool place_by_name(MlsaTextTable* self, const MlsaHeading* heading, MlsaError* error) {
  const int unheaded = count_unheaded(&self->row, heading);
  self->named = true;
  self->columns = heading->names;
  self->max_cells = unheaded + heading->cells;
  for (int m = 0; m < mlsa_min_int(heading->names, MLSA_MAX_COEFFICIENTS); ++m) {
    if (heading->places[m] == 0) {
      return MLSA_FAIL(error, "%s: the header has no column c%d", self->lines.path, m);
    }
    self->places[m] = unheaded + heading->places[m] - 1;
    self->min_cells = mlsa_max_int(self->min_cells, self->places[m] + 1);
  }
  return true;
}

static void place_in_order(MlsaTextTable* self, const MlsaHeading* heading) {
  const MlsaTextRow* first = &self->row;
  const int unheaded = count_unheaded(first, heading);
  const bool is_header =
      heading->separator == first->separator && unheaded + heading->cells == first->count;
  const int labels = is_header ? unheaded + heading->labels : 0;
  self->min_cells = self->max_cells = first->count;
  self->columns = first->count - labels;
  for (int m = 0; m < MLSA_MAX_COEFFICIENTS; ++m) self->places[m] = labels + m;
}

// Whether a line with no values has cells, as pandas writes a frame of NaN, and is not just blank.
// Where spaces separate the cells, only their number shows that.
static bool has_cells(const MlsaTextTable* self) {
  const char* line = self->lines.text;
  const size_t spaces = strspn(line, " ");
  if (self->row.separator != ' ') {
    return strchr(line, self->row.separator) || strchr(line, '"');
  }
  return strchr(line, '"') || (spaces > 0 && (int)spaces == self->max_cells - 1 && !line[spaces]);
}

// Returns whether the line is a row of empty cells.
static bool split_line(MlsaTextTable* self) {
  const bool cells = has_cells(self);
  mlsa_row_split(&self->row, self->lines.text);
  return cells && self->row.count == 0 && !self->row.is_comment;
}

static bool find_row(MlsaTextTable* self, bool* got, MlsaError* error) {
  long empty_line = 0;
  do {
    if (!mlsa_lines_next(&self->lines, got, error)) return false;
    if (!*got) return true;
    if (split_line(self) && empty_line == 0) empty_line = self->lines.number;
  } while (self->row.count == 0 || self->row.is_comment);
  return empty_line == 0 ||
         MLSA_FAIL(error,
                   "%s, line %ld: a row of empty cells between frames; fill it in or delete it",
                   self->lines.path, empty_line);
}

// Such as "c0,c1" or "time,f0".
static bool heads_pairs(const MlsaHeading* heading) {
  return heading->names == 2 ||
         (heading->separator == ',' && heading->cells == 2 && heading->labels == 1);
}

static bool may_be_damaged_value(const MlsaTextRow* row) {
  return row->count == 1 && isdigit((unsigned char)row->cells[0][strspn(row->cells[0], "+-.")]);
}

bool mlsa_table_begin(MlsaTextTable* table, FILE* file, const char* path, bool pairs,
                      MlsaError* error) {
  *table = (MlsaTextTable){0};
  mlsa_lines_begin(&table->lines, file, path);
  MlsaHeading heading = {0};
  while (mlsa_lines_next(&table->lines, &table->pending, error)) {
    if (!table->pending) return true;
    table->row.separator = mlsa_row_separator(table->lines.text, pairs || heads_pairs(&heading));
    const bool empty = split_line(table);
    if (empty && table->empty_line_above == 0) table->empty_line_above = table->lines.number;
    if (table->row.count == 0) continue;
    if (mlsa_heading_take(&heading, &table->row)) {
      if (table->row.is_comment) continue;
      table->empty_line_above = 0;
      table->odd_line_above = may_be_damaged_value(&table->row) ? table->lines.number : 0;
      continue;
    }
    if (heading.names > 0) return place_by_name(table, &heading, error);
    place_in_order(table, &heading);
    return true;
  }
  return false;
}

bool mlsa_table_next(MlsaTextTable* table, double* values, bool* got, MlsaError* error) {
  MlsaTextLines* lines = &table->lines;
  MlsaTextRow* row = &table->row;
  *got = true;
  if (!table->pending && !find_row(table, got, error)) return false;
  if (!*got) return true;
  table->pending = false;
  if (row->count < table->min_cells ||
      row->count > mlsa_min_int(table->max_cells, MLSA_MAX_CELLS)) {
    return MLSA_FAIL(error, "%s, line %ld: %d values, where the %s has %d", lines->path,
                     lines->number, row->count, table->named ? "header" : "first row",
                     table->max_cells);
  }
  for (int m = 0; m < table->columns; ++m) {
    const char* cell = row->cells[table->places[m]];
    if (mlsa_cell_read(cell, &values[m])) continue;
    return MLSA_FAIL(error, "%s, line %ld, column %d: '%.40s' is not a number", lines->path,
                     lines->number, table->places[m] + 1, cell);
  }
  return true;
}
