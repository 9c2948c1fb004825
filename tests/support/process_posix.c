// SPDX-License-Identifier: GPL-2.0-or-later

#include <dlfcn.h>
#include <signal.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/support/check.h"
#include "tests/support/process.h"

Outcome run_command(const char* command) {
  FILE* pipe = popen(text_of("exec 2>&1; %s", command), "r");  // NOLINT(cert-env33-c)
  char* text = read_stream(pipe, NULL);
  const int status = pclose(pipe);
  return (Outcome){WIFEXITED(status) ? WEXITSTATUS(status) : -1, text};
}

void* exported(const char* path, const char* symbol) {
  void* library = dlopen(path, RTLD_NOW);
  assert_non_null(library);
  return dlsym(library, symbol);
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
