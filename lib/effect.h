// SPDX-License-Identifier: GPL-2.0-or-later
// What the plugins need of an effect, beyond mlsa.h. None of it is exported.
#pragma once

#include "dsp/stream/processor.h"
#include "lib/analysis_thread.h"
#include "lib/controls/catalogue.h"
#include "lib/mlsa/mlsa.h"

struct MlsaEffect {
  const MlsaPlugin* plugin;
  MlsaProcessor* processor;
  MlsaAnalysisClient analysis_client;
  float controls[MLSA_PORT_COUNT];  ///< All valid, and indexed by MlsaPortId.
  bool controls_applied;
};

/// As mlsa_vocoder_new, with the controls and the defaults of any plugin.
MlsaStatus mlsa_effect_new(MlsaEffect** effect, const MlsaPlugin* plugin, double rate_hz,
                           unsigned flags);

/// Sets a control to the nearest value that it can have.
MLSA_REALTIME void mlsa_effect_set_nearest(MlsaEffect* effect, MlsaPortId id, float value);

/// In samples. `controls` are all valid, and indexed by MlsaPortId.
MLSA_REALTIME int mlsa_plugin_latency(const MlsaPlugin* plugin, double rate_hz,
                                      const float* controls);
