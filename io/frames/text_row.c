// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/frames/text_row.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

#include "io/number.h"

static const char BLANKS[] = " \t";

bool mlsa_cell_read(const char* cell, double* value) {
  return *cell && mlsa_number_read(cell, value) == strlen(cell);
}

// Such as #N/A, #DIV/0! and #NAME?, and their translations.
static bool starts_with_spreadsheet_error(const char* text) {
  if (text[0] != '#') return false;
  const size_t length = 1 + strspn(text + 1, "ABCDEFGHIJKLMNOPQRSTUVWXYZ/0");
  return (length > 1 && (text[length] == '!' || text[length] == '?')) ||
         strncmp(text, "#N/", 3) == 0 || (length == 3 && strncmp(text, "#NV", 3) == 0);
}

bool mlsa_cell_is_value(const char* cell) {
  static const char* const MISSING[] = {"NA", "N/A", "null", "None", "--undefined--"};
  double value = 0;
  bool found = mlsa_cell_read(cell, &value) || starts_with_spreadsheet_error(cell);
  for (size_t i = 0; i < MLSA_COUNT(MISSING); ++i) found |= strcasecmp(cell, MISSING[i]) == 0;
  return found;
}

char mlsa_row_separator(const char* line, bool pairs) {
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

void mlsa_row_split(MlsaTextRow* row, char* line) {
  const char* separators = row->separator == ' ' ? BLANKS : (char[]){row->separator, '\0'};
  char* first = line + strspn(line, BLANKS);
  row->is_comment = *first == '#' && !starts_with_spreadsheet_error(first);
  row->count = 0;
  char* next = row->is_comment ? first + 1 : line;
  for (int count = 1; next; ++count) {
    char* cell = next + (row->separator == ' ' ? strspn(next, BLANKS) : 0);
    bool quoted = false;
    for (next = cell; *next && (quoted || !strchr(separators, *next)); ++next) {
      quoted ^= *next == '"';
    }
    const bool last = !*next;
    *next = '\0';
    next = last ? NULL : next + 1;
    cell = trim(cell);
    if (count <= MLSA_MAX_CELLS) row->cells[count - 1] = cell;
    if (*cell) row->count = count;
  }
}
