// SPDX-License-Identifier: GPL-2.0-or-later
// The items of the preset menu.
#pragma once

#include "gui/panels/menu.h"

/// Fills an empty menu with the factory presets, and one page of the sounds that are sought.
void mlsa_preset_list(MlsaMenu* menu, const MlsaModel* model);
