#include "gui/model/presets.h"

#include <stdlib.h>
#include <string.h>

#define PRESET(family, slug, name, advice, ...) {family, slug, name, advice, {__VA_ARGS__}},
static MlsaFactoryPreset presets[] = {
#include "ttl/presets.inc"
};

MlsaWiring mlsa_preset_wiring(const MlsaFactoryPreset* preset) {
  const float* values = preset->values;
  if (preset->family == MLSA_FAMILY_VOICE) {
    return (int)values[MLSA_PORT_MELODY] == MLSA_MELODY_MIDI ||
                   (int)values[MLSA_PORT_VOICE_SCALE] == MLSA_SCALE_KEYS_HELD
               ? MLSA_WIRING_MIDI
               : MLSA_WIRING_ALONE;
  }
  const int carrier = (int)values[MLSA_PORT_CARRIER];
  if ((int)values[MLSA_PORT_SOURCE] == MLSA_SOURCE_SIDECHAIN || carrier == MLSA_CARRIER_SIDECHAIN) {
    return MLSA_WIRING_SIDECHAIN;
  }
  const bool plays_keys = carrier == MLSA_CARRIER_SYNTH &&
                          mlsa_notes_need_keys((MlsaNoteSource)values[MLSA_PORT_NOTES]);
  return plays_keys ? MLSA_WIRING_MIDI : MLSA_WIRING_ALONE;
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
    if (preset->family == model->link.plugin->family && index-- == 0) return preset;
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

bool mlsa_preset_is_in_force(const MlsaModel* model, const MlsaFactoryPreset* preset) {
  for (MlsaPortId id = 0; id < MLSA_PORT_COUNT; ++id) {
    if (mlsa_port_is_in_presets(id) && !mlsa_model_stands_at(model, id, preset->values[id])) {
      return false;
    }
  }
  return true;
}

int mlsa_presets_current(const MlsaModel* model) {
  for (int index = mlsa_presets_count(model) - 1; index >= 0; --index) {
    if (mlsa_preset_is_in_force(model, mlsa_presets_at(model, index))) return index;
  }
  return model->loaded_preset;
}

void mlsa_presets_load(MlsaModel* model, int index) {
  const MlsaFactoryPreset* preset = mlsa_presets_at(model, index);
  for (MlsaPortId id = 0; preset && id < MLSA_PORT_COUNT; ++id) {
    if (mlsa_port_is_in_presets(id) && !mlsa_model_stands_at(model, id, preset->values[id])) {
      mlsa_model_change(model, (int)id, preset->values[id]);
    }
  }
  model->loaded_preset = index;
}
