#include "io/frames/text_table.h"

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
  self->most_cells = unheaded + heading->cells;
  for (int m = 0; m < mlsa_min_int(heading->names, MLSA_MAX_COEFFICIENTS); ++m) {
    if (heading->places[m] == 0) {
      return MLSA_FAIL(error, "%s: the header has no column c%d", self->lines.path, m);
    }
    self->places[m] = unheaded + heading->places[m] - 1;
    self->least_cells = mlsa_max_int(self->least_cells, self->places[m] + 1);
  }
  return true;
}

static void place_in_order(MlsaTextTable* self, const MlsaHeading* heading) {
  const MlsaTextRow* first = &self->row;
  const int unheaded = count_unheaded(first, heading);
  const bool is_header =
      heading->separator == first->separator && unheaded + heading->cells == first->count;
  const int labels = is_header ? unheaded + heading->labels : 0;
  self->least_cells = self->most_cells = first->count;
  self->columns = first->count - labels;
  for (int m = 0; m < MLSA_MAX_COEFFICIENTS; ++m) self->places[m] = labels + m;
}

bool mlsa_table_begin(MlsaTextTable* table, FILE* file, const char* path, bool pairs,
                      MlsaError* error) {
  *table = (MlsaTextTable){0};
  mlsa_lines_begin(&table->lines, file, path);
  MlsaHeading heading = {0};
  while (mlsa_lines_next(&table->lines, &table->pending, error)) {
    if (!table->pending) return true;
    table->row.separator = mlsa_row_separator(table->lines.text, pairs || heading.names == 2);
    mlsa_row_split(&table->row, table->lines.text);
    if (table->row.count == 0 || mlsa_heading_take(&heading, &table->row)) continue;
    if (heading.names > 0) return place_by_name(table, &heading, error);
    place_in_order(table, &heading);
    return true;
  }
  return false;
}

bool mlsa_table_next(MlsaTextTable* table, double* values, bool* got, MlsaError* error) {
  MlsaTextLines* lines = &table->lines;
  MlsaTextRow* row = &table->row;
  for (*got = true; !table->pending; table->pending = row->count > 0 && !row->is_comment) {
    if (!mlsa_lines_next(lines, got, error)) return false;
    if (!*got) return true;
    mlsa_row_split(row, lines->text);
  }
  table->pending = false;
  if (row->count < table->least_cells ||
      row->count > mlsa_min_int(table->most_cells, MLSA_MAX_CELLS)) {
    return MLSA_FAIL(error, "%s, line %ld: %d values, where the %s has %d", lines->path,
                     lines->number, row->count, table->named ? "header" : "first row",
                     table->most_cells);
  }
  for (int m = 0; m < table->columns; ++m) {
    const char* cell = row->cells[table->places[m]];
    if (mlsa_cell_read(cell, &values[m])) continue;
    return MLSA_FAIL(error, "%s, line %ld, column %d: '%.40s' is not a number", lines->path,
                     lines->number, table->places[m] + 1, cell);
  }
  return true;
}
