// SPDX-License-Identifier: GPL-2.0-or-later

#include "tests/benchmarks/timing.h"

#include <math.h>
#include <sys/resource.h>
#include <time.h>

static double processor_seconds(void) {
  struct timespec own;
  struct rusage children;
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &own);
  getrusage(RUSAGE_CHILDREN, &children);
  return (double)(own.tv_sec + children.ru_utime.tv_sec + children.ru_stime.tv_sec) +
         1e-9 * (double)own.tv_nsec +
         1e-6 * (double)(children.ru_utime.tv_usec + children.ru_stime.tv_usec);
}

void race(Rival* rivals, int count, int turns) {
  for (int turn = 0; turn < turns; ++turn) {
    for (Rival* rival = rivals; rival < rivals + count; ++rival) {
      const double start = processor_seconds();
      rival->run(rival->context);
      rival->seconds = fmin(turn ? rival->seconds : INFINITY, processor_seconds() - start);
    }
  }
}
