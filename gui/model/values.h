// Controls' values as people read, type and turn them.
#pragma once

#include "gui/model/model.h"

typedef struct {
  char text[32];
} MlsaLabel;

/// With its unit.
MlsaLabel mlsa_value_label(int control, float value);

/// How far `alpha` moves low formants.
float mlsa_value_semitones(const MlsaModel* model);

/// Reads a number, with or without a unit. For `alpha`, "st" makes it semitones.
bool mlsa_value_read(const MlsaModel* model, int control, const char* text, float* value);

/// A knob's travel, from 0 to 1. Times get more of it at their short end.
float mlsa_value_to_travel(int control, float value);

/// Pitch stops at whole semitones, unless it is being set finely.
float mlsa_value_from_travel(int control, float travel, bool fine);
