// SPDX-License-Identifier: GPL-2.0-or-later
// CLAP's events: the host's go to the plugin, and the editor's go to both.
#pragma once

#include "formats/clap/instance.h"

/// Processes a block, which may have no samples.
MLSA_REALTIME void mlsa_clap_play(MlsaClap* self, MlsaHostAudio audio, uint32_t count,
                                  const clap_input_events_t* in, const clap_output_events_t* out);
