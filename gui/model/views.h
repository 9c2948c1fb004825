// SPDX-License-Identifier: GPL-2.0-or-later
// What the editor makes of the plugin's views: meters, silences, the pitch's past and the room.
#pragma once

#include "gui/model/model.h"

/// Takes the bytes of an MlsaView. One that is malformed is ignored.
void mlsa_views_take(MlsaModel* self, const void* body);
