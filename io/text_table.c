#include "io/text_table.h"

#include <ctype.h>
#include <stdlib.h>
#include <strings.h>

#include "dsp/core/units.h"
#include "io/number.h"

static const char BLANKS[] = " \t";

static bool read_cell(const char* cell, double* value) {
  return *cell && mlsa_number_read(cell, value) == strlen(cell);
}

static char find_separator(const char* line, bool pairs) {
  int counts[128] = {0};
  bool quoted = false;
  bool spaced = false;  // two numbers with only spaces between them
  for (const char* c = line; *c; ++c) {
    quoted ^= *c == '"';
    if (quoted) continue;
    ++counts[(int)*c];
    const char after = c[1 + strspn(c + 1, " ")];
    spaced |= isdigit(*c) && c[1] == ' ' && (isdigit(after) || after == '-');
  }
  for (const char* c = ";\t|"; *c; ++c) {
    if (counts[(int)*c] > 0) return *c;
  }
  const bool decimal_commas = spaced || (counts[','] == 1 && counts['.'] == 0 && !pairs);
  return counts[','] > 0 && !(decimal_commas && isdigit(line[strspn(line, " +-")])) ? ',' : ' ';
}

static char* trim(char* cell) {
  static const char PADDING[] = " \t\"'";
  cell += strspn(cell, PADDING);
  for (char* end = cell + strlen(cell); end > cell && strchr(PADDING, end[-1]);) *--end = '\0';
  return cell;
}

// A spreadsheet's errors, such as #N/A and #DIV/0!, are cells.
static bool is_comment(const char* line) {
  line += strspn(line, BLANKS);
  return line[0] == '#' && !(isupper(line[1]) && (isupper(line[2]) || line[2] == '/'));
}

// Cuts the line into cells. Empty ones at the end do not count, nor does a comment.
static void split(MlsaTextTable* self) {
  const char* separators = self->separator == ' ' ? BLANKS : (char[]){self->separator, '\0'};
  char* next = self->lines.text;
  self->cell_count = 0;
  if (is_comment(next)) return;
  for (int count = 1; next; ++count) {
    char* cell = next + (self->separator == ' ' ? strspn(next, BLANKS) : 0);
    bool quoted = false;
    for (next = cell; *next && (quoted || !strchr(separators, *next)); ++next) {
      quoted ^= *next == '"';
    }
    const bool last = !*next;
    *next = '\0';
    next = last ? NULL : next + 1;
    cell = trim(cell);
    if (count <= MLSA_MAX_CELLS) self->cells[count - 1] = cell;
    if (*cell) self->cell_count = count;
  }
}

// A heading is mostly words, or numbers its columns 0, 1, 2 as pandas does. A row with one bad
// cell is no heading: skipping it would lose a frame without a word.
static bool is_heading(const MlsaTextTable* self) {
  const int count = mlsa_min_int(self->cell_count, MLSA_MAX_CELLS);
  const int first = count > 0 && !*self->cells[0];
  int numbers = 0;
  int in_sequence = 0;
  for (int i = first; i < count; ++i) {
    double value = 0;
    const bool number = read_cell(self->cells[i], &value);
    numbers += number;
    in_sequence += number && value == i - first && !strpbrk(self->cells[i], ".,");
  }
  double value = 0;
  const bool starts_with_number = count > 0 && read_cell(self->cells[0], &value);
  if (in_sequence == count - first && in_sequence > 2) return true;
  return starts_with_number ? 2 * numbers < count : 2 * numbers <= count;
}

static int count_labels(const MlsaTextTable* self) {
  static const char* const NAMES[] = {"time", "frame", "index", "sec"};
  for (int i = 0; i < mlsa_min_int(self->cell_count, MLSA_MAX_CELLS); ++i) {
    const char* cell = self->cells[i];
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

// What a heading says of the columns below it.
typedef struct {
  int cells;
  int labels;                  ///< Leading columns that hold a time or a frame's number.
  int names;                   ///< Columns that are named as coefficients.
  int places[MLSA_MAX_CELLS];  ///< One more than the cell of each of those, or 0.
} Heading;

static Heading read_heading(const MlsaTextTable* self) {
  Heading heading = {.cells = self->cell_count, .labels = count_labels(self)};
  for (int i = 0; i < mlsa_min_int(self->cell_count, MLSA_MAX_CELLS); ++i) {
    const int m = coefficient_named(self->cells[i]);
    if (m < 0) continue;
    heading.places[m] = i + 1;
    ++heading.names;
  }
  if (2 * heading.names <= heading.cells - heading.labels) heading.names = 0;
  return heading;
}

static bool place_by_name(MlsaTextTable* self, const Heading* heading, MlsaError* error) {
  self->columns = heading->names;
  self->most_cells = heading->cells;
  for (int m = 0; m < mlsa_min_int(heading->names, MLSA_MAX_COEFFICIENTS); ++m) {
    if (heading->places[m] == 0) {
      return MLSA_FAIL(error, "%s: the header has no column c%d", self->lines.path, m);
    }
    self->places[m] = heading->places[m] - 1;
    self->least_cells = mlsa_max_int(self->least_cells, heading->places[m]);
  }
  return true;
}

static void place_in_order(MlsaTextTable* self, const Heading* heading) {
  const int labels = heading->cells == self->cell_count ? heading->labels : 0;  // or it was a title
  self->least_cells = self->most_cells = self->cell_count;
  self->columns = self->cell_count - labels;
  for (int m = 0; m < MLSA_MAX_COEFFICIENTS; ++m) self->places[m] = labels + m;
}

bool mlsa_table_begin(MlsaTextTable* table, FILE* file, const char* path, bool pairs,
                      MlsaError* error) {
  *table = (MlsaTextTable){0};
  mlsa_lines_begin(&table->lines, file, path);
  Heading heading = {0};
  while (mlsa_lines_next(&table->lines, &table->pending, error)) {
    if (!table->pending) return true;
    table->separator = find_separator(table->lines.text, pairs || heading.names == 2);
    split(table);
    if (table->cell_count == 0) continue;
    if (is_heading(table)) {
      if (heading.names == 0) heading = read_heading(table);
      continue;
    }
    if (heading.names > 0) return place_by_name(table, &heading, error);
    place_in_order(table, &heading);
    return true;
  }
  return false;
}

bool mlsa_table_next(MlsaTextTable* table, double* values, bool* got, MlsaError* error) {
  const MlsaTextLines* lines = &table->lines;
  for (*got = true; !table->pending; table->pending = table->cell_count > 0) {
    if (!mlsa_lines_next(&table->lines, got, error)) return false;
    if (!*got) return true;
    split(table);
  }
  table->pending = false;
  if (table->cell_count < table->least_cells ||
      table->cell_count > mlsa_min_int(table->most_cells, MLSA_MAX_CELLS)) {
    return MLSA_FAIL(error, "%s, line %ld: %d values, where the first row has %d", lines->path,
                     lines->number, table->cell_count, table->most_cells);
  }
  for (int m = 0; m < table->columns; ++m) {
    const char* cell = table->cells[table->places[m]];
    if (read_cell(cell, &values[m])) continue;
    return MLSA_FAIL(error, "%s, line %ld, column %d: '%.40s' is not a number", lines->path,
                     lines->number, table->places[m] + 1, cell);
  }
  return true;
}
