// SPDX-License-Identifier: GPL-2.0-or-later
// The value of a control or a parameter.
#pragma once

#include "lib/controls/ports.h"

/// The room for a path or a status, with its closing zero. Hosts lose messages over 2 KiB.
enum { MLSA_TEXT_BYTES = 1024 };

typedef struct {
  MlsaPortId id;
  float number;
  char text[MLSA_TEXT_BYTES];
  bool too_long;  ///< The text did not fit.
} MlsaSetting;
