// SPDX-License-Identifier: GPL-2.0-or-later
// A preset's source: presets/FAMILY/SLUG.preset. Each line is `key = value`, or a comment after #.
// The keys are `name`, `wiring`, `frame` (values for c0, c1 and so on) and the symbols of controls.
// A control that is left out is set to its default, except `timing`, which then stays as it is.
#pragma once

#include "lib/controls/catalogue.h"

enum { MLSA_PRESET_TEXT = 512 };

typedef struct {
  const MlsaPlugin* plugin;  ///< The first of its family.
  char slug[MLSA_PRESET_TEXT];
  char name[MLSA_PRESET_TEXT];
  char wiring[MLSA_PRESET_TEXT];
  float values[MLSA_PORT_COUNT];  ///< NaN for a control that the preset leaves alone.
} MlsaPreset;

/// On failure, says why on standard error and returns false.
bool mlsa_preset_read(const char* path, MlsaPreset* preset);

/// Prints a field for a template. Returns false if there is no such field.
bool mlsa_preset_print(const MlsaPreset* preset, const char* field);
