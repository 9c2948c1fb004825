// SPDX-License-Identifier: GPL-2.0-or-later
// SPTK's library is not built for Windows, so a test that calls it is skipped there.

#include "tests/support/check.h"
#include "tests/support/reference.h"

// NOLINTNEXTLINE(readability-non-const-parameter)
MlsaCepstrum sptk_mcep(double* window, int size, int order, float alpha, double tolerance) {
  (void)window;
  (void)size;
  (void)tolerance;
  skip();
  return (MlsaCepstrum){.alpha = alpha, .order = order};
}
