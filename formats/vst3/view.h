// SPDX-License-Identifier: GPL-2.0-or-later
// The editor, embedded in a VST3 host's window.
#pragma once

#include "formats/vst3/instance.h"

/// Has one reference, and holds one to the instance. Returns NULL if there is no memory.
struct v3_plugin_view** mlsa_vst3_view_new(MlsaVst3* instance);
