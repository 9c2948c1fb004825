// SPDX-License-Identifier: GPL-2.0-or-later
// The LV2 presets that hosts have saved for a plugin or its sibling, anywhere on LV2_PATH.
#pragma once

#include "cli/host/host.h"

/// Returns true to stop.
typedef bool (*MlsaHostPresetVisit)(void* context, LilvWorld* world, const LilvNode* preset);

/// Returns whether a visit stopped it.
bool mlsa_host_presets_visit(const MlsaHost* host, MlsaHostPresetVisit visit, void* context);
