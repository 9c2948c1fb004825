// SPDX-License-Identifier: GPL-2.0-or-later
#include "dsp/voice/humaniser.h"

#include "dsp/core/hop.h"
#include "dsp/core/phasor.h"

typedef struct {
  float lowest_hz;
  float highest_hz;
  float semitones;  ///< Each way.
} Wave;

// Two make the drift, and the third is the vibrato. Together they are 10 cents rms.
static const Wave WAVES[] = {{0.2F, 0.4F, 0.1F}, {0.6F, 1.1F, 0.06F}, {4.7F, 6.1F, 0.08F}};

static const float LATENESS_SECONDS[MLSA_SINGERS] = {0.022F, 0.031F, 0.014F, 0.040F};
static const float LATENESS_SPREAD_SECONDS = 0.0025F;
static const float THROAT_SEMITONES[MLSA_SINGERS] = {0.7F, -0.6F, -0.35F, 0.4F};

// From 0 to 1. Multiples of the golden ratio lie far from each other.
static float scatter(uint32_t n) {
  return (float)(n * 0x9E3779B9U) / 0x1p32F;
}

float mlsa_humaniser_semitones(int line, uint32_t hops) {
  float semitones = 0;
  for (uint32_t i = 0; i < MLSA_COUNT(WAVES); ++i) {
    const float place = scatter((uint32_t)line + 7 * i);
    const float hz = mlsa_lerp(WAVES[i].lowest_hz, WAVES[i].highest_hz, place);
    const uint32_t phase = hops * (uint32_t)(hz * MLSA_HOP_SECONDS * 0x1p32F);
    semitones += WAVES[i].semitones * crealf(mlsa_phasor((float)phase / 0x1p32F + 5 * place));
  }
  return semitones;
}

float mlsa_humaniser_lateness_seconds(int singer, uint32_t hops) {
  return LATENESS_SECONDS[singer] +
         LATENESS_SPREAD_SECONDS * (2 * scatter(hops * (uint32_t)(singer + 1)) - 1);
}

float mlsa_humaniser_throat_semitones(int singer) {
  return THROAT_SEMITONES[singer];
}
