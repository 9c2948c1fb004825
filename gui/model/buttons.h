// SPDX-License-Identifier: GPL-2.0-or-later
// What the editor's own buttons do.
#pragma once

#include "gui/model/model.h"

void mlsa_button_press(MlsaModel* model, int control);
