// SPDX-License-Identifier: GPL-2.0-or-later
// Runs a job of twin.c on Linux.
#pragma once

#include "tests/support/shell.h"

static inline void run_twin(const char* job) {
  succeed("export MLSA_BUILD=\"$MLSA_SOURCE/build\"; \"$MLSA_BUILD/tests/twin\" %s", job);
}
