// SPDX-License-Identifier: GPL-2.0-or-later

#include "tests/support/shell.h"

#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/support/check.h"

static void remove_folder(void* path) {
  char command[64];
  snprintf(command, sizeof command, "rm -rf %s", (const char*)path);
  assert_int_equal(chdir("/"), 0);
  assert_int_equal(system(command), 0);  // NOLINT(cert-env33-c)
}

void enter_empty_folder(void) {
  char* path = mkdtemp(text_of("/tmp/mlsa-test-XXXXXX"));
  assert_true(path && chdir(path) == 0);
  at_test_end(remove_folder, path);
}

static char* read_stream(FILE* stream, size_t* size) {
  assert_non_null(stream);
  char* bytes = NULL;
  size_t count = 0;
  FILE* memory = open_memstream(&bytes, &count);
  for (int c; (c = getc(stream)) != EOF;) putc(c, memory);
  fclose(memory);
  at_test_end(free, bytes);
  if (size) *size = count;
  return bytes;
}

__attribute__((format(printf, 1, 0))) static Outcome run(const char* format, va_list arguments) {
  char command[4096];
  vsnprintf(command, sizeof command, format, arguments);
  in_case("%s", command);
  FILE* pipe = popen(text_of("exec 2>&1; %s", command), "r");  // NOLINT(cert-env33-c)
  char* text = read_stream(pipe, NULL);
  const int status = pclose(pipe);
  return (Outcome){WIFEXITED(status) ? WEXITSTATUS(status) : -1, text};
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
  FILE* file = fopen(path, "wb");
  assert_non_null(file);
  assert_int_equal(fwrite(bytes, 1, size, file), size);
  assert_int_equal(fclose(file), 0);
}

void* read_file(const char* path, size_t* size) {
  FILE* file = fopen(path, "rb");
  char* bytes = read_stream(file, size);
  fclose(file);
  return bytes;
}

typedef struct {
  pid_t id;
  int last_signal;
} Process;

static void stop(void* context) {
  const Process* process = context;
  kill(process->id, process->last_signal);
  waitpid(process->id, NULL, 0);
}

void start_in_background(int last_signal, const char* command) {
  Process* process = scratch(sizeof *process);
  process->last_signal = last_signal;
  char* const arguments[] = {text_of("sh"), text_of("-c"),
                             text_of("exec %s </dev/null >/dev/null", command), NULL};
  assert_int_equal(posix_spawnp(&process->id, "sh", NULL, NULL, arguments, environ), 0);
  at_test_end(stop, process);
}
