// SPDX-License-Identifier: GPL-2.0-or-later
// Plays a clip in a loop, a hop at a time.
#pragma once

#include "dsp/vocoder/clip.h"

typedef struct {
  const MlsaClip* clip;  ///< Or NULL, which is silence.
  bool playing;          ///< When false, the next hop starts again from the position.
  float position;
  double frame;
  int waiting_hops;
} MlsaPlayer;

/// Gives this hop's pitch and envelope, at the alpha and order that its frame holds, and moves on.
/// The playhead goes to the position whenever that changes. A new start is put off by `delay_hops`.
MLSA_REALTIME MlsaPitch mlsa_player_next(MlsaPlayer* player, const MlsaGrid* grid,
                                         const MlsaVocoderSettings* settings, int delay_hops,
                                         MlsaEnvelope* envelope);

/// From 0 to 1.
MLSA_REALTIME float mlsa_player_playhead(const MlsaPlayer* player);
