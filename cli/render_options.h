// SPDX-License-Identifier: GPL-2.0-or-later
// The options of `mlsa render`, and how they set up the plugin.
#pragma once

#include "cli/arguments.h"
#include "cli/automation.h"
#include "cli/midi_choice.h"
#include "io/frames/format.h"

typedef struct {
  const char* in;
  const char* out;
  const char* sidechain;
  const char* plugin;
  const char* preset;
  const char* notes;
  const char* midi;
  const char* frames;
  MlsaFrameFormat format;
  int channel;
  int sidechain_channel;
  MlsaMidiChoice midi_choice;
  bool write_float;
  int type_in;  ///< An MlsaRawType, as is the next.
  int type_out;
  MlsaTextList sets;
  MlsaTextList ramps;
} MlsaRenderOptions;

extern const char MLSA_RENDER_HELP[];

bool mlsa_render_options_read(MlsaRenderOptions* options, int argc, char** argv, MlsaError* error);

/// Loads the preset, sets the controls, presses the notes, and fills a lane for each ramp.
bool mlsa_render_options_apply(const MlsaRenderOptions* options, MlsaHost* host, MlsaLane* lanes,
                               MlsaError* error);
