// SPDX-License-Identifier: GPL-2.0-or-later
// cmocka, and assertions that print the numbers that failed them.
#pragma once

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

// cmocka.h needs those.
#include <cmocka.h>

#include "tests/support/measures.h"

/// Defines a test. Its name is the claim that it checks.
#define TEST(claim)                                            \
  static void claim(void** unused);                            \
  __attribute__((constructor)) static void add_##claim(void) { \
    add_test((struct CMUnitTest)cmocka_unit_test(claim));      \
  }                                                            \
  static void claim(__attribute__((unused)) void** unused)

/// Runs the body with `item` pointing to each element of an array.
#define FOR_EACH(item, array)                                                               \
  for (const __typeof__((array)[0])*(item) = (array); (item) < (array) + MLSA_COUNT(array); \
       ++(item))

#define assert_between(value, low, high) check_between(value, low, high, #value, __FILE__, __LINE__)
#define assert_below(value, high) assert_between(value, -INFINITY, high)
#define assert_above(value, low) assert_between(value, low, INFINITY)
#define assert_near(value, wanted, tolerance) \
  assert_between(value, (wanted) - (tolerance), (wanted) + (tolerance))
#define assert_same_samples(a, b) assert_between(count_differences(a, b), 0, 0)
#define assert_contains(text, part) check_contains(text, part, __FILE__, __LINE__)

void add_test(struct CMUnitTest test);

/// Returns the number that failed.
int run_added_tests(const char* name);

/// Names the case of a loop that is running, for a failure to report.
__attribute__((format(printf, 1, 2))) void in_case(const char* format, ...);

/// NaN fails.
void check_between(double value, double low, double high, const char* what, const char* file,
                   int line);

void check_contains(const char* text, const char* part, const char* file, int line);
