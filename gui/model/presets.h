// SPDX-License-Identifier: GPL-2.0-or-later
// The factory presets, compiled from the same files as the hosts', and the user's saved sounds. An
// index counts through the first and then the second.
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

/// A plugin's factory presets, by their wiring and then by name. NULL past either end.
const MlsaFactoryPreset* mlsa_presets_at(const MlsaModel* model, int index);

MlsaWiring mlsa_preset_wiring(const MlsaFactoryPreset* preset);

const char* mlsa_wiring_title(MlsaWiring wiring);

/// The saved sound with an index, or NULL.
const MlsaSavedSound* mlsa_presets_saved_at(const MlsaModel* model, int index);

typedef struct {
  const char* name;  ///< NULL if there is no such preset or sound.
  const char* advice;
  bool has_fault;  ///< The advice says which.
} MlsaPresetEntry;

/// Its texts last until the sounds are read again.
MlsaPresetEntry mlsa_presets_entry(const MlsaModel* model, int index);

/// Whether the controls stand as it sets them.
bool mlsa_presets_is_in_force(const MlsaModel* model, int index);

/// The index of the one in force, or else of the last that was, or -1.
int mlsa_presets_current(const MlsaModel* model);

/// A factory preset that needs a scale keeps the last one that the user chose. One that needs no
/// timing brings back the user's. A broken sound changes no control.
void mlsa_presets_load(MlsaModel* model, int index);

/// Shows its name for the controls as they stand.
void mlsa_presets_adopt(MlsaModel* model, int index);

/// -1 if the plugin has none of that file name.
int mlsa_presets_find(const MlsaModel* model, const char* slug);

/// Of the factory presets.
int mlsa_presets_count(const MlsaModel* model);

/// Reads the folder again, where another editor may have saved.
bool mlsa_presets_read_sounds(MlsaModel* model, MlsaError* error);
