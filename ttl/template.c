// SPDX-License-Identifier: GPL-2.0-or-later

#include "ttl/template.h"

#include <stdio.h>
#include <string.h>

enum { MAX_LINE = 512, MAX_NAME = 32 };

static bool print_line(char* line, const MlsaList* list, int item) {
  for (char* open; (open = strchr(line, '{'));) {
    char* close = strchr(open, '}');
    if (!close) return false;
    *open = *close = '\0';
    fputs(line, stdout);
    if (!list->print(list->context, item, open + 1)) return false;
    line = close + 1;
  }
  fputs(line, stdout);
  return true;
}

// Reads the block once for each item, and once more to get past it.
static bool print_block(FILE* file, const MlsaList* list) {
  const long start = ftell(file);
  for (int item = 0; item <= list->count; ++item) {
    fseek(file, start, SEEK_SET);
    char line[MAX_LINE];
    for (char* end = NULL; !end && fgets(line, sizeof line, file);) {
      end = strstr(line, "{end}\n");
      if (end) *end = '\0';
      if (item < list->count && !print_line(line, list, item)) return false;
    }
  }
  return true;
}

bool mlsa_template_print(const char* path, const MlsaList* lists, int list_count) {
  FILE* file = fopen(path, "r");
  bool fine = file != NULL;
  char line[MAX_LINE];
  while (fine && fgets(line, sizeof line, file)) {
    char name[MAX_NAME];
    if (sscanf(line, "{each %31[a-z]}", name) != 1) {
      fputs(line, stdout);
      continue;
    }
    int i = 0;
    while (i < list_count && strcmp(lists[i].name, name) != 0) ++i;
    fine = i < list_count && print_block(file, &lists[i]);
  }
  if (file) fclose(file);
  if (!fine) fprintf(stderr, "%s: unreadable, or names an unknown list or field\n", path);
  return fine;
}

void mlsa_print_escaped(const char* text) {
  for (; *text; ++text) {
    if (*text == '"' || *text == '\\') putchar('\\');
    putchar(*text);
  }
}
