// SPDX-License-Identifier: GPL-2.0-or-later
// Controls' values as people read, type and turn them.
#pragma once

#include "gui/model/label.h"
#include "gui/model/model.h"

/// A number with its unit, or the name of a choice, a note or an interval.
MlsaLabel mlsa_value_label(const MlsaModel* model, int control, float value);

/// How far `alpha` moves low formants.
float mlsa_value_semitones(const MlsaModel* model);

/// Reads a number, with no unit, the control's own or a related one, as in "0.1 s". For `alpha` it
/// is semitones, unless it is wanted `as_alpha` and can be one.
bool mlsa_value_read(const MlsaModel* model, int control, bool as_alpha, const char* text,
                     float* value);

/// A knob's travel, from 0 to 1. Times get more of it at their short end, and `alpha` turns
/// up as the formants go up.
float mlsa_value_to_travel(int control, float value);

/// Pitch stops at whole semitones, unless it is being set finely.
float mlsa_value_from_travel(int control, float travel, bool fine);

/// After some notches of the wheel, or presses of an arrow.
float mlsa_value_nudged(const MlsaModel* model, int control, int steps, bool fine);
