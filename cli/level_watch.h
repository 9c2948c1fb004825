// SPDX-License-Identifier: GPL-2.0-or-later
// Watches a render as an editor would, to say why it was limited, clipped or silent.
#pragma once

#include "cli/host/host.h"
#include "io/audio/writer.h"

/// It starts zeroed. Each value is the greatest so far.
typedef struct {
  float limited_db;
  float source_rms;
  bool has_keys;  ///< One has been held.
} MlsaLevelWatch;

/// Runs a block of the plugin.
void mlsa_level_watch_run(MlsaLevelWatch* watch, MlsaHost* host, int count);

/// `sidechain` may be NULL.
void mlsa_level_watch_warn(const MlsaLevelWatch* watch, const MlsaHost* host,
                           const MlsaAudioReader* in, const MlsaAudioReader* sidechain,
                           const MlsaAudioWriter* out);
