// SPDX-License-Identifier: GPL-2.0-or-later

#include <windows.h>

#include "tests/support/check.h"
#include "tests/support/process.h"

// Wine can start a program of Linux's, but can neither read from it nor wait for it. So the command
// goes into a script, which leaves its output and then its status in files.
Outcome run_command(const char* command) {
  const char* name = text_of("/tmp/mlsa-command-%lu-%lu", GetCurrentProcessId(), GetTickCount());
  const char* script = text_of(
      "f=%s; (%s\n) >$f.text 2>&1 </dev/null; echo $? >$f.new; rm $f; mv $f.new $f.status\n", name,
      command);
  write_file(name, script, strlen(script));
  PROCESS_INFORMATION process;
  assert_true(CreateProcessA("Z:\\bin\\sh", text_of("sh %s", name), NULL, NULL, FALSE, 0, NULL,
                             NULL, &(STARTUPINFOA){.cb = sizeof(STARTUPINFOA)}, &process));
  const char* status = text_of("%s.status", name);
  const char* text = text_of("%s.text", name);
  while (GetFileAttributesA(status) == INVALID_FILE_ATTRIBUTES) Sleep(2);
  const Outcome outcome = {(int)strtol(read_file(status, NULL), NULL, 10), read_file(text, NULL)};
  DeleteFileA(status);
  DeleteFileA(text);
  return outcome;
}

void* exported(const char* path, const char* symbol) {
  HMODULE library = LoadLibraryA(path);
  assert_non_null(library);
  return __extension__(void*) GetProcAddress(library, symbol);
}
