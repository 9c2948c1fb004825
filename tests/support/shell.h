// SPDX-License-Identifier: GPL-2.0-or-later
// Commands and files, as a user has them. `mlsa` is on the PATH.
#pragma once

#include <stdbool.h>
#include <stdio.h>

typedef struct {
  int status;
  char* text;  ///< Standard output and standard error.
} Outcome;

/// Makes an empty folder the current one, until the test ends.
void enter_empty_folder(void);

__attribute__((format(printf, 1, 2))) Outcome shell(const char* format, ...);

/// The command must succeed. Returns what it printed.
__attribute__((format(printf, 1, 2))) char* succeed(const char* format, ...);

/// Runs a command until the test ends, and then ends it with a signal.
void start_in_background(int last_signal, const char* command);

/// `mlsa ARGUMENTS` must fail with one line that contains `reason`.
void assert_refused(const char* arguments, const char* reason);

/// The most memory that a command holds, in KiB.
long peak_memory_kib(const char* command);

void write_file(const char* path, const void* bytes, size_t size);

// Both put a zero after the end. `size` may be NULL.
char* read_stream(FILE* stream, size_t* size);
void* read_file(const char* path, size_t* size);
