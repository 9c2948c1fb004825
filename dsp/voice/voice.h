// SPDX-License-Identifier: GPL-2.0-or-later
// MLSA Voice: analysis and resynthesis of one voice.
//
//   input -+-> analyser -> control ----> engine -> mixer -> output
//          |               (once a hop)            ^
//          +-> delay ------------------------------+
#pragma once

#include "dsp/stream/processor.h"
#include "dsp/voice/settings.h"

/// MIDI applies from the next hop.
extern const MlsaProcessorKind MLSA_VOICE;

/// The settings, all finite and in range, apply from the next hop.
MLSA_REALTIME void mlsa_voice_set(MlsaProcessor* voice, const MlsaVoiceSettings* settings);

/// In samples.
MLSA_REALTIME int mlsa_voice_latency(double rate_hz, const MlsaVoiceSettings* settings);
