// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/bridge/parameters.h"

#include <stdio.h>

#include "dsp/cepstrum/warp.h"
#include "plugin/interface/typed_value.h"

MlsaParameter mlsa_parameter_find(const MlsaPlugin* plugin, uint32_t id) {
  if (id >= (uint32_t)mlsa_plugin_port_count(plugin)) return (MlsaParameter){0};
  const MlsaPortId port = mlsa_plugin_port(plugin, (int)id);
  const MlsaPort* row = mlsa_plugin_row(plugin, port);
  if (row->kind != MLSA_CONTROL_IN) return (MlsaParameter){0};
  const bool is_bypass = port == MLSA_PORT_ENABLED;
  return (MlsaParameter){id, row, is_bypass ? "Bypass" : row->name, is_bypass};
}

MlsaParameter mlsa_parameter_at(const MlsaPlugin* plugin, int place) {
  for (int index = 0; index < mlsa_plugin_port_count(plugin); ++index) {
    const MlsaParameter parameter = mlsa_parameter_find(plugin, (uint32_t)index);
    if (parameter.row && place-- == 0) return parameter;
  }
  return (MlsaParameter){0};
}

int mlsa_parameter_count(const MlsaPlugin* plugin) {
  int count = 0;
  for (int index = 0; index < mlsa_plugin_port_count(plugin); ++index) {
    count += mlsa_parameter_find(plugin, (uint32_t)index).row != NULL;
  }
  return count;
}

float mlsa_parameter_convert(MlsaParameter parameter, double value) {
  if (parameter.row->steps == MLSA_TOGGLE) return (value >= 0.5) != parameter.is_bypass ? 1 : 0;
  return mlsa_port_conform(parameter.row, (float)value);
}

double mlsa_parameter_normalise(MlsaParameter parameter, double value) {
  const MlsaPort* row = parameter.row;
  return fmax(fmin((value - row->minimum) / (row->maximum - row->minimum), 1), 0);
}

double mlsa_parameter_denormalise(MlsaParameter parameter, double normalised) {
  const MlsaPort* row = parameter.row;
  const double span = row->maximum - row->minimum;
  const double fraction = fmax(fmin(normalised, 1), 0);
  // Each step takes an equal part of the range, as VST3 has it.
  if (row->steps != MLSA_CONTINUOUS) return row->minimum + fmin(floor(fraction * (span + 1)), span);
  const double scale = pow(10, 5 - floor(log10(span)));
  return round((row->minimum + fraction * span) * scale) / scale;
}

void mlsa_parameter_print(MlsaParameter parameter, double value, bool with_unit, char* text,
                          size_t size) {
  const MlsaPort* row = parameter.row;
  const float valid = mlsa_port_conform(row, (float)value);
  const char* unit = with_unit ? MLSA_UNITS[row->unit].suffix : "";
  snprintf(text, size, "%.4g%s%s", valid, *unit ? " " : "", unit);
  const char* label = row->steps == MLSA_CONTINUOUS ? NULL : mlsa_port_label(row, valid);
  if (label) snprintf(text, size, "%s", label);
}

bool mlsa_parameter_read(MlsaParameter parameter, const char* text, double* value) {
  const MlsaScalePoint* choice = mlsa_port_find_choice(parameter.row, text);
  if (choice) {
    *value = choice->value;
    return true;
  }
  float number = 0;
  if (!mlsa_typed_value_read(text, parameter.row->unit, &number)) {
    if (parameter.row != &MLSA_PORTS[MLSA_PORT_ALPHA] ||
        !mlsa_typed_value_read(text, MLSA_UNIT_SEMITONES, &number)) {
      return false;
    }
    number = mlsa_warp_alpha_for_semitones(mlsa_clamp(number, -100, 100), MLSA_REST_ALPHA);
  }
  *value = mlsa_port_conform(parameter.row, number);
  return true;
}
