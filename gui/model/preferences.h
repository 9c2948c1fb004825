// SPDX-License-Identifier: GPL-2.0-or-later
// The settings that all of a user's editors share: Zoom and Expert. They are kept in
// mlsa-lv2/editor.conf in the user's folder for settings, a `name = number` on each line.
#pragma once

#include "gui/model/model.h"

/// What is missing or cannot be read stays as it is.
void mlsa_preferences_load(MlsaModel* model);

/// Saves one of them, and keeps what other editors have saved of the rest. If that fails, the
/// setting lasts until the editor is closed.
void mlsa_preferences_save(const MlsaModel* model, int control);

bool mlsa_is_preference(int control);
