// The pitch of a voice, by the normalised correlation of the signal with itself a period later.
#pragma once

#include <stdbool.h>

#include "dsp/core/realtime.h"

#define MLSA_LOWEST_PITCH_HZ 58.0F
#define MLSA_HIGHEST_PITCH_HZ 1050.0F

enum { MLSA_MAX_PITCH_SAMPLES = 512 };

typedef struct {
  float hz;
  float strength;  ///< The correlation: 1 if exactly periodic, and 0 if unvoiced.
} MlsaPitch;

/// What earlier frames say. A period and its multiples fit a steady voice about equally well, and
/// this decides between them.
typedef struct {
  MlsaPitch last;   ///< The last voiced frame's, with a strength that fades after it.
  MlsaPitch usual;  ///< A slow mean, whose strength grows with what has been heard.
  bool voiced;      ///< The decision on the last frame.
} MlsaPitchTrack;

/// The pitch at the centre of a signal that spans 2.4 of the longest periods or more.
MLSA_REALTIME MlsaPitch mlsa_pitch_find(const float* signal, int count, float rate_hz,
                                        const MlsaPitchTrack* track);

/// Takes the next frame. A track starts zeroed.
MLSA_REALTIME void mlsa_pitch_track(MlsaPitchTrack* track, MlsaPitch pitch);
