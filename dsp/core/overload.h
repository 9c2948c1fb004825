// SPDX-License-Identifier: GPL-2.0-or-later
// Recovery from an overload. A moving average forgets 4.3 dB in each time constant, so the louder a
// sound is, the longer it would be remembered. Every measured power is therefore limited before it
// enters an average. An overload of any size is then forgotten as soon as a sound at the ceiling.
#pragma once

#include "dsp/core/units.h"

/// The ceiling for an average that is only compared with other powers: -15 dBFS. A lower one would
/// take weight from the loud syllables of an ordinary voice.
#define MLSA_COMPARED_POWER_CEILING (2 * MLSA_NOMINAL_RMS * MLSA_NOMINAL_RMS)

/// The ceiling for an average that sets the output's level, and so must follow a loud voice: +6
/// dBFS.
#define MLSA_HEARD_POWER_CEILING 4.0F

/// The factor, at most 1, that brings a mean square down to the ceiling. Powers that are compared
/// share the factor of the greatest, which keeps their ratios.
static inline float mlsa_overload_weight(float power, float ceiling) {
  return ceiling / mlsa_max(power, ceiling);
}
