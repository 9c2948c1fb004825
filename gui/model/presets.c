// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/model/presets.h"

#include <stdlib.h>
#include <string.h>

#include "gui/model/needs.h"
#include "io/path.h"

#define PRESET(plugin, slug, name, advice, ...) \
  {&MLSA_PLUGINS[plugin], slug, name, advice, {__VA_ARGS__}},
static MlsaFactoryPreset presets[] = {
#include "ttl/presets.inc"
};

MlsaWiring mlsa_preset_wiring(const MlsaFactoryPreset* preset) {
  const unsigned inputs = mlsa_needed_inputs(preset->plugin->family, preset->values);
  if (mlsa_inputs_include(inputs, MLSA_INPUT_SIDECHAIN)) return MLSA_WIRING_SIDECHAIN;
  const bool takes_chords = preset->values[MLSA_PORT_HARMONY_SOURCE] == MLSA_HARMONY_CHORD;
  return takes_chords || mlsa_inputs_include(inputs, MLSA_INPUT_KEYS) ? MLSA_WIRING_MIDI
                                                                      : MLSA_WIRING_ALONE;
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
  for (size_t i = 0; i < MLSA_COUNT(presets); ++i) {
    count += presets[i].plugin->family == model->link.plugin->family;
  }
  return count;
}

bool mlsa_presets_read_sounds(MlsaModel* model, MlsaError* error) {
  model->stale = MLSA_STALE_ALL;
  return mlsa_store_read(&model->sounds, model->link.plugin, error);
}

const MlsaSavedSound* mlsa_presets_saved_at(const MlsaModel* model, int index) {
  const int place = index - mlsa_presets_count(model);
  return place >= 0 && place < model->sounds.count ? &model->sounds.at[place] : NULL;
}

// Without the folder, which would leave no room for the cause.
static const char* remark_on(const MlsaSavedSound* saved) {
  const size_t folder = (size_t)(mlsa_path_name(saved->path.text) - saved->path.text);
  return saved->remark.text + (strncmp(saved->remark.text, saved->path.text, folder) ? 0 : folder);
}

MlsaPresetEntry mlsa_presets_entry(const MlsaModel* model, int index) {
  const MlsaFactoryPreset* preset = mlsa_presets_at(model, index);
  if (preset) return (MlsaPresetEntry){preset->name, preset->advice, false};
  const MlsaSavedSound* saved = mlsa_presets_saved_at(model, index);
  if (!saved) return (MlsaPresetEntry){0};
  const MlsaSound* sound = &saved->sound;
  if (saved->remark.text[0]) return (MlsaPresetEntry){sound->name, remark_on(saved), true};
  return (MlsaPresetEntry){sound->name, sound->wiring[0] ? sound->wiring : saved->path.text, false};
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

// NULL if it sets nothing.
static const float* values_of(const MlsaModel* model, int index) {
  const MlsaFactoryPreset* preset = mlsa_presets_at(model, index);
  const MlsaSavedSound* saved = mlsa_presets_saved_at(model, index);
  if (preset) return preset->values;
  return saved && !saved->is_broken ? saved->sound.values : NULL;
}

// A factory preset's scale has a rule of its own.
static bool differs(const MlsaModel* model, const float* values, bool is_factory, MlsaPortId id) {
  return !isnan(values[id]) && !(is_factory && id == mlsa_model_scale_port(model)) &&
         !mlsa_model_stands_at(model, (int)id, values[id]);
}

static bool needs_other_file(const MlsaModel* model, const MlsaSavedSound* saved) {
  return saved && saved->sound.file[0] &&
         strcmp(mlsa_model_chosen_file(model), saved->sound.file) != 0;
}

bool mlsa_presets_is_in_force(const MlsaModel* model, int index) {
  const MlsaFactoryPreset* preset = mlsa_presets_at(model, index);
  const float* values = values_of(model, index);
  if (!values) return false;
  for (MlsaPortId id = 0; id < MLSA_PORT_COUNT; ++id) {
    if (differs(model, values, preset != NULL, id)) return false;
  }
  return preset ? serves(model, preset, mlsa_model_scale_kind(model))
                : !needs_other_file(model, mlsa_presets_saved_at(model, index));
}

static int last_index(const MlsaModel* model) {
  const int value = (int)model->values[MLSA_OWN_PRESET];
  if (value < mlsa_presets_count(model)) return value;
  const int place = mlsa_store_place(&model->sounds, value);
  return place < 0 ? -1 : mlsa_presets_count(model) + place;
}

// A broken sound stays the current one, so that it can be renamed or deleted.
int mlsa_presets_current(const MlsaModel* model) {
  const int last = last_index(model);
  if (last >= 0 && (!values_of(model, last) || mlsa_presets_is_in_force(model, last))) return last;
  for (int index = mlsa_presets_count(model) + model->sounds.count - 1; index >= 0; --index) {
    if (mlsa_presets_is_in_force(model, index)) return index;
  }
  return last;
}

// After a broken sound, the timing may still be that of the preset before.
static void note_chosen_timing(MlsaModel* model) {
  const MlsaPortId port = mlsa_model_timing_port(model);
  const int current = mlsa_presets_current(model);
  const float* values = values_of(model, current);
  if (values ? values[port] != model->values[port] : current < 0) {
    model->chosen_timing = model->values[port];
  }
}

static float value_for(const MlsaModel* model, int index) {
  const MlsaSavedSound* saved = mlsa_presets_saved_at(model, index);
  return (float)(saved ? saved->id : index);
}

void mlsa_presets_adopt(MlsaModel* model, int index) {
  note_chosen_timing(model);
  mlsa_model_store(model, MLSA_OWN_PRESET, value_for(model, index));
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

static void load_values(MlsaModel* model, const float* values, bool is_factory) {
  for (MlsaPortId id = 0; id < MLSA_PORT_COUNT; ++id) {
    if (differs(model, values, is_factory, id)) mlsa_model_change(model, (int)id, values[id]);
  }
  const MlsaPortId timing = mlsa_model_timing_port(model);
  if (isnan(values[timing]) && model->values[timing] != model->chosen_timing) {
    mlsa_model_change(model, (int)timing, model->chosen_timing);
  }
}

void mlsa_presets_load(MlsaModel* model, int index) {
  const MlsaFactoryPreset* preset = mlsa_presets_at(model, index);
  const MlsaSavedSound* saved = mlsa_presets_saved_at(model, index);
  const float* values = values_of(model, index);
  if (!preset && !saved) return;
  note_chosen_timing(model);
  if (values) load_values(model, values, preset != NULL);
  if (preset) load_scale(model, preset);
  const bool retries = model->file_error[0] && saved && saved->sound.file[0];
  if (values && (retries || needs_other_file(model, saved))) {
    mlsa_model_open_file(model, saved->sound.file);
  }
  if (values && saved) model->preset_scale = MLSA_SCALE_OFF;  // so its scale counts as chosen
  mlsa_model_set(model, MLSA_OWN_PRESET, value_for(model, index));
}
