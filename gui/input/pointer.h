// SPDX-License-Identifier: GPL-2.0-or-later
// What the pointer does: hovering, pressing, dragging and the wheel.
#pragma once

#include "gui/state.h"

void mlsa_pointer_handle(MlsaEditor* editor, const MlsaEvent* event);
