// SPDX-License-Identifier: GPL-2.0-or-later
// An effect's controls, by their symbols. Unlike a plugin, it refuses a value that is not valid.

#include "lib/arguments.h"
#include "lib/effect.h"

// The id of the next control from an LV2 index, which it moves on. MLSA_PORT_COUNT after the last.
static MlsaPortId next_control(const MlsaPlugin* plugin, int* index) {
  for (const int count = mlsa_plugin_port_count(plugin); *index < count;) {
    const MlsaPortId id = mlsa_plugin_port(plugin, (*index)++);
    if (MLSA_PORTS[id].kind == MLSA_CONTROL_IN) return id;
  }
  return MLSA_PORT_COUNT;
}

static MlsaStatus find(const MlsaEffect* self, const char* symbol, MlsaPortId* id) {
  MLSA_REQUIRE(self && symbol, MLSA_NULL_POINTER);
  for (int index = 0; (*id = next_control(self->plugin, &index)) != MLSA_PORT_COUNT;) {
    if (strcmp(MLSA_PORTS[*id].symbol, symbol) == 0) return MLSA_OK;
  }
  return MLSA_UNKNOWN_CONTROL;
}

MlsaStatus mlsa_effect_control(const MlsaEffect* effect, size_t index, MlsaControl* control) {
  MLSA_REQUIRE(effect && control, MLSA_NULL_POINTER);
  int port = 0;
  MlsaPortId id = next_control(effect->plugin, &port);
  for (; index > 0 && id != MLSA_PORT_COUNT; --index) id = next_control(effect->plugin, &port);
  MLSA_REQUIRE(id != MLSA_PORT_COUNT, MLSA_UNKNOWN_CONTROL);
  const MlsaPort* row = mlsa_plugin_row(effect->plugin, id);
  *control = (MlsaControl){row->symbol,  row->comment, MLSA_UNITS[row->unit].suffix,
                           row->minimum, row->maximum, row->initial};
  return MLSA_OK;
}

const char* mlsa_effect_choice(const MlsaEffect* effect, const char* symbol, size_t index) {
  MlsaPortId id = 0;
  if (find(effect, symbol, &id) != MLSA_OK) return NULL;
  const MlsaScalePoint* point = mlsa_plugin_row(effect->plugin, id)->points;
  for (; point && point->label && index > 0; --index) ++point;
  return point ? point->label : NULL;
}

static MlsaStatus set(MlsaEffect* self, MlsaPortId id, float value) {
  MLSA_REQUIRE(mlsa_port_conform(mlsa_plugin_row(self->plugin, id), value) == value,
               MLSA_BAD_VALUE);
  MLSA_REQUIRE(id != MLSA_PORT_SOURCE || value != MLSA_SOURCE_FILE, MLSA_PLUGINS_ONLY);
  mlsa_effect_set_nearest(self, id, value);
  return MLSA_OK;
}

MlsaStatus mlsa_effect_set(MlsaEffect* effect, const char* symbol, float value) {
  MlsaPortId id = 0;
  const MlsaStatus status = find(effect, symbol, &id);
  return status == MLSA_OK ? set(effect, id, value) : status;
}

MlsaStatus mlsa_effect_choose(MlsaEffect* effect, const char* symbol, const char* choice) {
  MlsaPortId id = 0;
  const MlsaStatus status = choice ? find(effect, symbol, &id) : MLSA_NULL_POINTER;
  if (status != MLSA_OK) return status;
  const MlsaScalePoint* point = mlsa_port_find_choice(mlsa_plugin_row(effect->plugin, id), choice);
  return point ? set(effect, id, point->value) : MLSA_BAD_VALUE;
}

MlsaStatus mlsa_effect_get(const MlsaEffect* effect, const char* symbol, float* value) {
  MlsaPortId id = 0;
  const MlsaStatus status = value ? find(effect, symbol, &id) : MLSA_NULL_POINTER;
  if (status == MLSA_OK) *value = effect->controls[id];
  return status;
}
