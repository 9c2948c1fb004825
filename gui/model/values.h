// Controls' values as people read, type and turn them.
#pragma once

#include "gui/model/model.h"

typedef struct {
  char text[32];
} MlsaLabel;

/// As "A2". The key is not negative.
MlsaLabel mlsa_key_label(int key);

/// With its unit.
MlsaLabel mlsa_value_label(int control, float value);

/// How far `alpha` moves low formants.
float mlsa_value_semitones(const MlsaModel* model);

/// Reads a number, with or without a unit. For `alpha` it is semitones, unless it is wanted
/// `as_alpha` and can be one.
bool mlsa_value_read(const MlsaModel* model, int control, bool as_alpha, const char* text,
                     float* value);

/// A knob's travel, from 0 to 1. Times get more of it at their short end, and `alpha` turns
/// up as the formants go up.
float mlsa_value_to_travel(int control, float value);

/// Pitch stops at whole semitones, unless it is being set finely.
float mlsa_value_from_travel(int control, float travel, bool fine);

/// After some notches of the wheel, or presses of an arrow.
float mlsa_value_nudged(int control, float value, int steps, bool fine);
