// SPDX-License-Identifier: GPL-2.0-or-later

#include "tests/support/check.h"

#include <stdio.h>

enum { MAX_TESTS = 64 };

static struct CMUnitTest tests[MAX_TESTS];
static size_t test_count;
static char current_case[512];

static int tidy_up(void** state) {
  (void)state;
  current_case[0] = '\0';
  free_scratch();
  return 0;
}

void add_test(struct CMUnitTest test) {
  assert_true(test_count < MAX_TESTS);
  test.teardown_func = tidy_up;
  tests[test_count++] = test;
}

void in_case(const char* format, ...) {
  va_list arguments;
  va_start(arguments, format);
  vsnprintf(current_case, sizeof current_case, format, arguments);
  va_end(arguments);
}

void check_between(double value, double low, double high, const char* what, const char* file,
                   int line) {
  if (value >= low && value <= high) return;
  print_error("%s is %g, not from %g to %g [%s]\n", what, value, low, high, current_case);
  _fail(file, line);
}

void check_contains(const char* text, const char* part, const char* file, int line) {
  if (strstr(text, part)) return;
  print_error("'%s' lacks '%s' [%s]\n", text, part, current_case);
  _fail(file, line);
}

int run_added_tests(const char* name) {
  return _cmocka_run_group_tests(name, tests, test_count, NULL, NULL);
}
