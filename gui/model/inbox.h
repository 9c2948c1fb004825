// SPDX-License-Identifier: GPL-2.0-or-later
// Sorts what the host and the plugin send to the editor.
#pragma once

#include "gui/model/model.h"

/// Takes what LV2's port_event brings. Whatever is malformed is ignored.
void mlsa_inbox_receive(MlsaModel* model, uint32_t index, uint32_t size, uint32_t protocol,
                        const void* buffer);
