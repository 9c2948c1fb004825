// SPDX-License-Identifier: GPL-2.0-or-later
// Feeds a fuzz target every file in a folder.

#include <glob.h>

#include "tests/fuzz/target.h"
#include "tests/support/shell.h"
#include "tests/support/signals.h"

int main(int argc, char** argv) {
  glob_t inputs;
  if (argc != 2 || glob(text_of("%s/*", argv[1]), 0, NULL, &inputs) != 0) return EXIT_FAILURE;
  for (size_t i = 0; i < inputs.gl_pathc; ++i) {
    size_t size = 0;
    const uint8_t* data = read_file(inputs.gl_pathv[i], &size);
    LLVMFuzzerTestOneInput(data, size);
  }
  globfree(&inputs);
  free_scratch();

  return EXIT_SUCCESS;
}
