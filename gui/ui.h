// SPDX-License-Identifier: GPL-2.0-or-later
// The editor in its window, as an LV2 UI, and what other plugin formats need of it besides.
#pragma once

#include <lv2/ui/ui.h>

#include "gui/window/window.h"

extern const LV2UI_Descriptor MLSA_UI_DESCRIPTOR;

/// Does what is due: input, messages and drawing. Returns 1 once the window is closed.
int mlsa_ui_idle(LV2UI_Handle handle);

MlsaWindow* mlsa_ui_window(LV2UI_Handle handle);

/// The size with which an editor opens at the host's scale factor, apart from the user's zoom.
MlsaSize mlsa_ui_default_size(float scale);

MlsaSize mlsa_ui_min_size(LV2UI_Handle handle);

/// Takes a new scale factor from the host, and asks for the size that goes with it.
void mlsa_ui_set_scale(LV2UI_Handle handle, float scale);

/// Takes a key that the host has caught. Returns false if it is the host's to use.
bool mlsa_ui_take_key(LV2UI_Handle handle, const MlsaEvent* key);
