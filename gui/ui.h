// SPDX-License-Identifier: GPL-2.0-or-later
// The editor in its window, as an LV2 UI, and what other plugin formats need of it besides.
#pragma once

#include <lv2/ui/ui.h>

#include "gui/window/window.h"
#include "lib/controls/catalogue.h"

/// A feature whose data is an LV2UI_Resize. With it the editor only asks for a size, and leaves
/// it to the host to call mlsa_window_resize.
#define MLSA_UI_REQUEST_SIZE MLSA_URI ":request-size"

/// In pixels, for one Zoom and scale factor.
typedef struct {
  MlsaSize usual;
  MlsaSize minimum;
} MlsaUiSizes;

extern const LV2UI_Descriptor MLSA_UI_DESCRIPTOR;

/// Does what is due: input, messages and drawing. Returns 1 once the window is closed.
int mlsa_ui_idle(LV2UI_Handle handle);

MlsaWindow* mlsa_ui_window(LV2UI_Handle handle);

/// The sizes of an editor that would open now on the main screen. `host_scale` may be 0, for none.
MlsaUiSizes mlsa_ui_first_sizes(float host_scale);

MlsaUiSizes mlsa_ui_sizes(LV2UI_Handle handle);

/// Takes a new scale factor from the host, and asks for the size that goes with it. The host may
/// free the editor while it is asked.
void mlsa_ui_set_scale(LV2UI_Handle handle, float scale);

/// For a host that goes on at a sample rate that the plugin does not support.
void mlsa_ui_set_host_rate(LV2UI_Handle handle, double rate_hz);

/// Takes a key that the host has caught. Returns false if it is the host's to use.
bool mlsa_ui_take_key(LV2UI_Handle handle, const MlsaEvent* key);
