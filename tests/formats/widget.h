// SPDX-License-Identifier: GPL-2.0-or-later
// Where a test finds a control in an embedded editor.
#pragma once

#include "gui/panels/layout.h"

/// At the editor's default size. The control must be shown.
static inline MlsaWidget widget(const MlsaModel* model, int control) {
  MlsaLayout layout;
  mlsa_layout(&layout, model, MLSA_WIDTH, MLSA_HEIGHT);
  return *mlsa_layout_find(&layout, control);
}
