// SPDX-License-Identifier: GPL-2.0-or-later
// The factory presets, compiled from the same files as the hosts'.
#pragma once

#include "gui/model/model.h"

/// What a preset needs wired.
typedef enum {
  MLSA_WIRING_ALONE,
  MLSA_WIRING_MIDI,
  MLSA_WIRING_SIDECHAIN,
  MLSA_WIRINGS
} MlsaWiring;

typedef struct {
  const MlsaPlugin* plugin;  ///< The first of its family.
  const char* slug;
  const char* name;
  const char* advice;
  float values[MLSA_PORT_COUNT];  ///< NaN for a control that it leaves alone.
} MlsaFactoryPreset;

/// A plugin's presets, by their wiring and then by name. NULL past either end.
const MlsaFactoryPreset* mlsa_presets_at(const MlsaModel* model, int index);

MlsaWiring mlsa_preset_wiring(const MlsaFactoryPreset* preset);

const char* mlsa_wiring_title(MlsaWiring wiring);

/// Whether the controls stand as it sets them.
bool mlsa_preset_is_in_force(const MlsaModel* model, const MlsaFactoryPreset* preset);

/// The index of the one in force, or else of the last that was, or -1.
int mlsa_presets_current(const MlsaModel* model);

/// A preset that needs a scale keeps the last one that the user chose.
void mlsa_presets_load(MlsaModel* model, int index);

/// -1 if the plugin has none of that file name.
int mlsa_presets_find(const MlsaModel* model, const char* slug);

int mlsa_presets_count(const MlsaModel* model);
