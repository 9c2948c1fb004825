// MLSA Voice: takes a voice apart and rebuilds it. The contracts are those of
// dsp/vocoder/vocoder.h.
//
//   input -+-> listener -> arranger -> engine -> mixer -> output
//          |               (once a hop)            ^
//          +-> delay ------------------------------+
#pragma once

#include <stdint.h>

#include "dsp/stream/buffers.h"
#include "dsp/stream/queue.h"
#include "dsp/stream/scope.h"
#include "dsp/voice/settings.h"

typedef struct MlsaVoice MlsaVoice;

MlsaVoice* mlsa_voice_new(double rate_hz);

void mlsa_voice_free(MlsaVoice* voice);

MLSA_REALTIME MlsaQueue* mlsa_voice_queue(MlsaVoice* voice);

MLSA_REALTIME MlsaScope* mlsa_voice_scope(MlsaVoice* voice);

/// The envelope that is being synthesised, against the nominal level.
MLSA_REALTIME const MlsaCepstrum* mlsa_voice_filter(MlsaVoice* voice);

MLSA_REALTIME void mlsa_voice_view(const MlsaVoice* voice, MlsaView* view);

MLSA_REALTIME void mlsa_voice_reset(MlsaVoice* voice);

MLSA_REALTIME void mlsa_voice_set(MlsaVoice* voice, const MlsaVoiceSettings* settings);

/// The message applies from the next hop.
MLSA_REALTIME void mlsa_voice_midi(MlsaVoice* voice, const uint8_t* message, size_t size);

/// The same under all settings.
MLSA_REALTIME int mlsa_voice_latency(const MlsaVoice* voice);

MLSA_REALTIME void mlsa_voice_process(MlsaVoice* voice, const MlsaBuffers* buffers, size_t count);
