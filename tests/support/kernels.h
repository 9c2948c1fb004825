// SPDX-License-Identifier: GPL-2.0-or-later
// The builds of the inner loops that the tests try.
#pragma once

#include "dsp/simd/kernels.h"

/// Those that this processor runs, then one as wide as AVX-512 that runs anywhere, then NULL.
const MlsaKernels* tested_kernels(int set);
