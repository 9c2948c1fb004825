// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/simd/isa/vector.h"

const MlsaKernels MLSA_FOR_ISA(mlsa_table) = {
    .name = MLSA_ISA_NAME,
    .block = STREAMS * MLSA_WIDTH,
    .cascade = mlsa_cascade,
    .cascade_pair = mlsa_cascade_pair,
    .series = mlsa_series,
    .moments = mlsa_moments,
    .scaled_exp = mlsa_scaled_exp,
    .scaled_log = mlsa_scaled_log,
    .peak = mlsa_peak,
    .dot = mlsa_dot,
    .correlate = mlsa_correlate,
    .fir = mlsa_fir,
    .solve = mlsa_solve,
    .predict = mlsa_predict,
    .correct = mlsa_correct,
};
