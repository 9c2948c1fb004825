// SPDX-License-Identifier: GPL-2.0-or-later
// Which controls do nothing at present, and are dimmed.
#pragma once

#include "gui/model/model.h"

bool mlsa_has_effect(const MlsaModel* model, int control);
