// SPDX-License-Identifier: GPL-2.0-or-later
// The notes between which a singer's pitch is looked for.
#pragma once

/// As MIDI keys.
enum { MLSA_LOWEST_KEY = 34, MLSA_USUAL_HIGHEST_KEY = 90, MLSA_HIGHEST_KEY = 100 };

typedef struct {
  int lowest_key;
  int highest_key;
} MlsaPitchRange;

#define MLSA_USUAL_RANGE ((MlsaPitchRange){MLSA_LOWEST_KEY, MLSA_USUAL_HIGHEST_KEY})
