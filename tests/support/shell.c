// SPDX-License-Identifier: GPL-2.0-or-later

#include "tests/support/shell.h"

#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "system/files.h"
#include "tests/support/check.h"
#include "tests/support/process.h"

static void remove_folder(void* path) {
  assert_int_equal(chdir("/"), 0);
  succeed("rm -rf %s", (const char*)path);
}

void enter_empty_folder(void) {
  char* path = strtok(succeed("mktemp -d /tmp/mlsa-test-XXXXXX"), "\n");
  assert_int_equal(chdir(path), 0);
  at_test_end(remove_folder, path);
}

char* read_stream(FILE* stream, size_t* size) {
  assert_non_null(stream);
  char* bytes = NULL;
  size_t count = 0;
  for (size_t room = 4096; !bytes || (!feof(stream) && !ferror(stream)); room *= 2) {
    char* larger = scratch(room + 1);
    bytes = bytes ? memcpy(larger, bytes, count) : larger;
    count += fread(bytes + count, 1, room - count, stream);
  }
  if (size) *size = count;
  return bytes;
}

__attribute__((format(printf, 1, 0))) static Outcome run(const char* format, va_list arguments) {
  char command[4096];
  vsnprintf(command, sizeof command, format, arguments);
  in_case("%s", command);
  return run_command(command);
}

Outcome shell(const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const Outcome outcome = run(format, arguments);
  va_end(arguments);
  return outcome;
}

char* succeed(const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  const Outcome outcome = run(format, arguments);
  va_end(arguments);
  if (outcome.status != 0) fputs(outcome.text, stderr);
  assert_near(outcome.status, 0, 0);
  return outcome.text;
}

void assert_refused(const char* arguments, const char* reason) {
  const Outcome outcome = shell("mlsa %s", arguments);
  assert_contains(outcome.text, reason);
  assert_near(outcome.status, 1, 0);
  assert_string_equal(strchr(outcome.text, '\n'), "\n");
}

long peak_memory_kib(const char* command) {
  // GNU time, because a child of this process would count this one's memory as its own.
  succeed("ASAN_OPTIONS=quarantine_size_mb=0 /usr/bin/time -f %%M -o memory.txt %s", command);
  return strtol(read_file("memory.txt", NULL), NULL, 10);
}

void write_file(const char* path, const void* bytes, size_t size) {
  FILE* file = mlsa_file_open_stream(path, true);
  assert_non_null(file);
  assert_int_equal(fwrite(bytes, 1, size, file), size);
  assert_int_equal(fclose(file), 0);
}

void* read_file(const char* path, size_t* size) {
  FILE* file = mlsa_file_open_stream(path, false);
  char* bytes = read_stream(file, size);
  fclose(file);
  return bytes;
}
