// SPDX-License-Identifier: GPL-2.0-or-later
// Which inputs some settings need.
#pragma once

#include "dsp/stream/view.h"
#include "lib/controls/catalogue.h"

/// A bit for each MlsaInputId. `values` holds a value for each port.
unsigned mlsa_needed_inputs(const MlsaFamily* family, const float* values);

static inline bool mlsa_inputs_include(unsigned inputs, MlsaInputId input) {
  return (inputs & 1U << (unsigned)input) != 0;
}

/// Whether Voice is set to sing anything beside its lead.
bool mlsa_has_backing(const float* values);
