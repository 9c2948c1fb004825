// SPDX-License-Identifier: GPL-2.0-or-later
// One quiet line on why the plugin is silent, or what it waits for. Unlike advice, it also shows
// when nothing is wrong, as in a rest or while the transport is stopped.
#pragma once

#include "gui/model/model.h"

/// NULL while there is nothing to explain.
const char* mlsa_status(const MlsaModel* model);
