// SPDX-License-Identifier: GPL-2.0-or-later

#include "tests/support/kernels.h"

#include <stddef.h>

extern const MlsaKernels mlsa_table_wide;

const MlsaKernels* tested_kernels(int set) {
  if (mlsa_kernels_at(set)) return mlsa_kernels_at(set);
  return mlsa_kernels_at(set - 1) ? &mlsa_table_wide : NULL;
}
