// SPDX-License-Identifier: GPL-2.0-or-later
// The Vocoder's control stage. Once a hop, it turns the settings and the latest envelopes into
// targets for the audio path.
#pragma once

#include "dsp/stream/view.h"
#include "dsp/vocoder/envelope_follower.h"
#include "dsp/vocoder/shaper.h"

/// Where the audio path should be by the end of the hop.
typedef struct {
  MlsaCepstrum frame;
  float gain;           ///< After the filter.
  float expected_gain;  ///< Of the filter, for the limiter.
  float meant_power;    ///< The filter's power gain, for the leveller; 0 if that is not wanted.
  MlsaNoiseBlend noise;
  float carrier_rms;
} MlsaTargets;

typedef struct {
  const MlsaGrid* grid;
  double rate_hz;
  MlsaEnvelopeFollower source;
  MlsaEnvelopeFollower carrier;
  MlsaPitchTrack track;
  float carrier_rms;
  MlsaSmoothedEnvelope held;  ///< The source, as `freeze` leaves it.
  MlsaSmoother thaw;          ///< How fast that follows the source again.
  MlsaShaper shaper;

  MlsaVocoderSettings before;
  MlsaSmoother alpha;
  MlsaSmoother depth;
  MlsaSmoother whiten;
  MlsaSmoother follow;
  MlsaSmoother frame[MLSA_FRAME_CONTROLS];
} MlsaVocoderControl;

/// How many hops pass between two analyses of the carrier, which changes slowly.
enum { MLSA_CARRIER_HOPS = 4 };

MLSA_REALTIME void mlsa_vocoder_control_init(MlsaVocoderControl* control, const MlsaGrid* grid,
                                             double rate_hz);

/// Forgets what does not hold for these settings, which are switched in.
MLSA_REALTIME void mlsa_vocoder_control_switch(MlsaVocoderControl* control,
                                               const MlsaVocoderSettings* settings);

/// A carrier that stands still is analysed half as often.
static inline bool mlsa_vocoder_control_wants_carrier(const MlsaVocoderControl* control,
                                                      unsigned hops) {
  return hops % (control->carrier.steady ? 2 * MLSA_CARRIER_HOPS : MLSA_CARRIER_HOPS) == 0;
}

/// Takes an analysis that has fallen due.
MLSA_REALTIME void mlsa_vocoder_control_update(MlsaVocoderControl* control,
                                               const MlsaVocoderSettings* settings,
                                               const MlsaAnalysis* analysis);

/// Fills in the envelopes.
MLSA_REALTIME void mlsa_vocoder_control_view(const MlsaVocoderControl* control, MlsaView* view);

/// With `jump` the settings apply at once.
MLSA_REALTIME void mlsa_vocoder_control_plan(MlsaVocoderControl* control,
                                             const MlsaVocoderSettings* settings, bool jump,
                                             MlsaTargets* plan);
