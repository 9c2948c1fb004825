// SPDX-License-Identifier: GPL-2.0-or-later
// A/B: two settings to switch between. Each has what a saved sound has, and its preset's name.
#pragma once

#include "gui/model/model.h"

void mlsa_compare_switch(MlsaModel* model);

/// Copies the setting that is heard over the other.
void mlsa_compare_copy(MlsaModel* model);

/// Whether there are two settings, and they differ.
bool mlsa_compare_differs(const MlsaModel* model);

/// Takes back a switch or a copy, or makes it again. Returns false for any other gesture.
bool mlsa_compare_undo(MlsaModel* model, const MlsaGesture* gesture, bool forward);
