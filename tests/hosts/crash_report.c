// SPDX-License-Identifier: GPL-2.0-or-later
// A library to preload into a host. When the host crashes, it prints the stack of the thread that
// did, with the file of each frame.

#include <execinfo.h>
#include <signal.h>
#include <stddef.h>
#include <unistd.h>

enum { MAX_FRAMES = 128 };

static void report(int signal_number) {
  static const char HEADING[] = "Stack of the crash:\n";
  void* frames[MAX_FRAMES];
  const int count = backtrace(frames, MAX_FRAMES);
  if (write(STDERR_FILENO, HEADING, sizeof HEADING - 1) > 0) {
    backtrace_symbols_fd(frames, count, STDERR_FILENO);
  }
  raise(signal_number);
}

__attribute__((constructor)) static void install(void) {
  void* frame = NULL;
  backtrace(&frame, 1);  // the first call allocates, which a handler must not
  const int signals[] = {SIGSEGV, SIGBUS, SIGABRT, SIGILL, SIGFPE};
  const struct sigaction action = {.sa_handler = report, .sa_flags = (int)SA_RESETHAND};
  for (size_t i = 0; i < sizeof signals / sizeof *signals; ++i) {
    sigaction(signals[i], &action, NULL);
  }
}
