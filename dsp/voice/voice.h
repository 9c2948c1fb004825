// MLSA Voice: takes a voice apart and rebuilds it.
//
//   input -+-> listener -> arranger -> engine -> mixer -> output
//          |               (once a hop)            ^
//          +-> delay ------------------------------+
#pragma once

#include "dsp/stream/processor.h"
#include "dsp/voice/settings.h"

/// It is mono, and MIDI applies from the next hop.
extern const MlsaProcessorKind MLSA_VOICE;

/// The settings, all finite and in range, apply from the next hop.
MLSA_REALTIME void mlsa_voice_set(MlsaProcessor* voice, const MlsaVoiceSettings* settings);
