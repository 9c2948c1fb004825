// SPDX-License-Identifier: GPL-2.0-or-later
// Why something failed, as one line for a user.
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum { MLSA_ERROR_SIZE = 1024 };

typedef struct {
  char text[MLSA_ERROR_SIZE];
} MlsaError;

/// Formats the message, with any control characters replaced.
__attribute__((format(printf, 2, 3))) void mlsa_error_set(MlsaError* error, const char* format,
                                                          ...);

/// Adds an item to a list that is separated by commas, as far as it fits.
void mlsa_list_append(char* list, size_t size, const char* item);

/// Sets the message and gives false, for `return MLSA_FAIL(...)`.
#define MLSA_FAIL(...) (mlsa_error_set(__VA_ARGS__), false)
