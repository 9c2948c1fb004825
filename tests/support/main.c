// SPDX-License-Identifier: GPL-2.0-or-later
// Runs the tests of a program. An argument picks some by a pattern such as '*gate*'.

#include "tests/support/check.h"

int main(int argc, char** argv) {
  if (argc > 1) cmocka_set_test_filter(argv[1]);
  return run_added_tests(argv[0]);
}
