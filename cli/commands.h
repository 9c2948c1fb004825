// SPDX-License-Identifier: GPL-2.0-or-later
// The commands of `mlsa`.
#pragma once

#include "io/error.h"

typedef struct {
  const char* name;
  const char* summary;
  const char* help;

  /// argv[0] is the command's name.
  bool (*run)(int argc, char** argv, MlsaError* error);
} MlsaCommand;

extern const MlsaCommand MLSA_RENDER_COMMAND;
extern const MlsaCommand MLSA_ANALYZE_COMMAND;
extern const MlsaCommand MLSA_FILTER_COMMAND;
extern const MlsaCommand MLSA_SYNTH_COMMAND;
extern const MlsaCommand MLSA_PLOT_COMMAND;
extern const MlsaCommand MLSA_PORTS_COMMAND;
extern const MlsaCommand MLSA_PRESETS_COMMAND;
