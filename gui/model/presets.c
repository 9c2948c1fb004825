// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/model/presets.h"

#include <stdlib.h>
#include <string.h>

#include "gui/model/needs.h"

#define PRESET(plugin, slug, name, advice, ...) \
  {&MLSA_PLUGINS[plugin], slug, name, advice, {__VA_ARGS__}},
static MlsaFactoryPreset presets[] = {
#include "ttl/presets.inc"
};

MlsaWiring mlsa_preset_wiring(const MlsaFactoryPreset* preset) {
  const unsigned inputs = mlsa_needed_inputs(preset->plugin->family, preset->values);
  if (mlsa_inputs_include(inputs, MLSA_INPUT_SIDECHAIN)) return MLSA_WIRING_SIDECHAIN;
  return mlsa_inputs_include(inputs, MLSA_INPUT_KEYS) ? MLSA_WIRING_MIDI : MLSA_WIRING_ALONE;
}

const char* mlsa_wiring_title(MlsaWiring wiring) {
  static const char* const TITLES[MLSA_WIRINGS] = {"This track alone", "With a MIDI keyboard",
                                                   "With a sidechain"};
  return TITLES[wiring];
}

static int compare(const void* first, const void* second) {
  const MlsaFactoryPreset* a = first;
  const MlsaFactoryPreset* b = second;
  const int by_wiring = (int)mlsa_preset_wiring(a) - (int)mlsa_preset_wiring(b);
  return by_wiring ? by_wiring : strcmp(a->name, b->name);
}

__attribute__((constructor)) static void sort_presets(void) {
  qsort(presets, MLSA_COUNT(presets), sizeof *presets, compare);
}

const MlsaFactoryPreset* mlsa_presets_at(const MlsaModel* model, int index) {
  for (const MlsaFactoryPreset* preset = presets; preset < presets + MLSA_COUNT(presets);
       ++preset) {
    if (preset->plugin->family == model->link.plugin->family && index-- == 0) return preset;
  }
  return NULL;
}

int mlsa_presets_count(const MlsaModel* model) {
  int count = 0;
  while (mlsa_presets_at(model, count)) ++count;
  return count;
}

int mlsa_presets_find(const MlsaModel* model, const char* slug) {
  int index = mlsa_presets_count(model) - 1;
  while (index >= 0 && strcmp(mlsa_presets_at(model, index)->slug, slug) != 0) --index;
  return index;
}

// The user's own scale serves a preset that needs one. Harmonies need more than Chromatic, in
// which their steps would be semitones.
static bool serves(const MlsaModel* model, const MlsaFactoryPreset* preset, MlsaScaleKind scale) {
  const MlsaScaleKind wanted = (MlsaScaleKind)preset->values[mlsa_model_scale_port(model)];
  if (scale == wanted) return true;
  if (wanted == MLSA_SCALE_OFF || wanted == MLSA_SCALE_KEYS_HELD) return false;
  const bool has_harmony = mlsa_model_is_voice(model) && preset->values[MLSA_PORT_HARMONY_1] != 0;
  return scale != MLSA_SCALE_OFF && !(scale == MLSA_SCALE_CHROMATIC && has_harmony);
}

static bool differs(const MlsaModel* model, const MlsaFactoryPreset* preset, MlsaPortId id) {
  return !isnan(preset->values[id]) && id != mlsa_model_scale_port(model) &&
         !mlsa_model_stands_at(model, (int)id, preset->values[id]);
}

bool mlsa_preset_is_in_force(const MlsaModel* model, const MlsaFactoryPreset* preset) {
  for (MlsaPortId id = 0; id < MLSA_PORT_COUNT; ++id) {
    if (differs(model, preset, id)) return false;
  }
  return serves(model, preset, mlsa_model_scale_kind(model));
}

int mlsa_presets_current(const MlsaModel* model) {
  const int last = (int)model->values[MLSA_OWN_PRESET];
  const MlsaFactoryPreset* preset = mlsa_presets_at(model, last);
  if (preset && mlsa_preset_is_in_force(model, preset)) return last;
  for (int index = mlsa_presets_count(model) - 1; index >= 0; --index) {
    if (mlsa_preset_is_in_force(model, mlsa_presets_at(model, index))) return index;
  }
  return last;
}

static void load_scale(MlsaModel* model, const MlsaFactoryPreset* preset) {
  const MlsaPortId port = mlsa_model_scale_port(model);
  const MlsaScaleKind present = mlsa_model_scale_kind(model);
  if (present != MLSA_SCALE_OFF && present != model->preset_scale) model->chosen_scale = present;
  model->preset_scale = serves(model, preset, model->chosen_scale)
                            ? model->chosen_scale
                            : (MlsaScaleKind)preset->values[port];
  if (model->preset_scale != present) {
    mlsa_model_change(model, (int)port, (float)model->preset_scale);
  }
}

void mlsa_presets_load(MlsaModel* model, int index) {
  const MlsaFactoryPreset* preset = mlsa_presets_at(model, index);
  if (!preset) return;
  for (MlsaPortId id = 0; id < MLSA_PORT_COUNT; ++id) {
    if (differs(model, preset, id)) mlsa_model_change(model, (int)id, preset->values[id]);
  }
  load_scale(model, preset);
  mlsa_model_set(model, MLSA_OWN_PRESET, (float)index);
}
