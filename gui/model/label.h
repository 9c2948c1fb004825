// SPDX-License-Identifier: GPL-2.0-or-later
// A short text that is passed by value.
#pragma once

typedef struct {
  char text[32];
} MlsaLabel;
