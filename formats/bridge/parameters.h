// SPDX-License-Identifier: GPL-2.0-or-later
// A plugin's control ports, as the parameters of other formats. A parameter's id is its port's
// index, which never changes. `enabled` appears inverted, as Bypass.
#pragma once

#include <stdint.h>

#include "lib/controls/catalogue.h"

typedef struct {
  uint32_t id;
  const MlsaPort* row;  ///< NULL if there is no such parameter.
  const char* name;
  bool is_bypass;
} MlsaParameter;

int mlsa_parameter_count(const MlsaPlugin* plugin);

/// By its place in the list.
MlsaParameter mlsa_parameter_at(const MlsaPlugin* plugin, int place);

MLSA_REALTIME MlsaParameter mlsa_parameter_find(const MlsaPlugin* plugin, uint32_t id);

/// Between the parameter's value and the port's, in either direction. It is brought into range.
MLSA_REALTIME float mlsa_parameter_convert(MlsaParameter parameter, double value);

/// From the parameter's value to between 0 and 1.
MLSA_REALTIME double mlsa_parameter_normalise(MlsaParameter parameter, double value);

/// The reverse. It rounds to six digits of the range, so that a value such as the default comes
/// back exactly from a host that keeps it in single precision.
MLSA_REALTIME double mlsa_parameter_denormalise(MlsaParameter parameter, double normalised);

/// The name of a choice, On or Off, or a number with or without its unit.
void mlsa_parameter_print(MlsaParameter parameter, double value, bool with_unit, char* text,
                          size_t size);

/// Reads what mlsa_parameter_print gives, and what the editor takes.
bool mlsa_parameter_read(MlsaParameter parameter, const char* text, double* value);
