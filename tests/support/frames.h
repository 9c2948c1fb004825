// SPDX-License-Identifier: GPL-2.0-or-later
// Frames in files and in the plugin.
#pragma once

#include "tests/support/recordings.h"
#include "tests/support/reference.h"
#include "tests/support/rig.h"

typedef struct {
  MlsaCepstrum* at;
  int count;
} Frames;

/// Headerless float32, read without the code under test.
Frames load_frames(const char* path, int order);

/// Sets a parameter as a host does, and lets the host's worker finish.
void rig_send(MlsaHost* host, MlsaPortId id, float number, const char* text);

/// The last value that the plugin reported for a parameter in its last run; NULL if none.
const MlsaSetting* rig_report(MlsaHost* host, MlsaPortId id);
