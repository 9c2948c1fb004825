// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/simd/kernels.h"

#include <stddef.h>

const MlsaKernels* mlsa_kernels_at(int index) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512f") && index-- == 0) return &mlsa_table_avx512;
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma") && index-- == 0) {
    return &mlsa_table_avx2;
  }
#endif
  return index == 0 ? &mlsa_table_baseline : NULL;
}

const MlsaKernels* mlsa_kernels(void) {
  return mlsa_kernels_at(0);
}
