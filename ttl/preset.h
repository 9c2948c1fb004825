// SPDX-License-Identifier: GPL-2.0-or-later
// A factory preset's source: presets/FAMILY/SLUG.preset. It is a sound with a `wiring`, which sets
// only what mlsa_port_is_in_presets allows. If it leaves out `timing`, that stays as it is.
#pragma once

#include "sounds/sound.h"

typedef struct {
  const MlsaPlugin* plugin;  ///< The first of its family.
  char slug[MLSA_SOUND_TEXT_BYTES];
  MlsaSound sound;
} MlsaPreset;

/// On failure, says why on standard error and returns false.
bool mlsa_preset_read(const char* path, MlsaPreset* preset);

/// Prints a field for a template. Returns false if there is no such field.
bool mlsa_preset_print(const MlsaPreset* preset, const char* field);
