// SPDX-License-Identifier: GPL-2.0-or-later
// Fills in templates. A line `{each LIST}` repeats the text up to `{end}` for each item of that
// list, and within them `{field}` stands for a field of the item.
#pragma once

#include <stdbool.h>

typedef struct {
  const char* name;
  int count;
  const void* context;

  /// Prints a field of an item. Returns false if there is no such field.
  bool (*print)(const void* context, int item, const char* field);
} MlsaList;

/// Prints the filled template. On failure, says why on standard error and returns false.
bool mlsa_template_print(const char* path, const MlsaList* lists, int list_count);

/// Prints text as it must stand inside a Turtle string.
void mlsa_print_escaped(const char* text);
