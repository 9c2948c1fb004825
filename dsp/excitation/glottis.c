// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/excitation/glottis.h"

#include "dsp/core/hop.h"
#include "dsp/simd/kernels.h"

// The phase fades out toward the top of its band, where a step would ring.
static const float FADING_FROM = 0.75F;

enum { LAST = MLSA_GLOTTIS_POINTS - 1 };

static const float MEAN_SECONDS = 0.018F;
static const float POLARITY_SECONDS = 1;

// Between these magnitudes of the mean phasor, it is trusted from not at all to fully.
static const float UNRELIABLE = 0.25F;
static const float CERTAIN = 0.7F;

// Between these the glottal pulse is close to a spike, so its sign shows the polarity.
enum { POLARITY_FROM = 600 / MLSA_GLOTTIS_STEP_HZ, POLARITY_TO = 1600 / MLSA_GLOTTIS_STEP_HZ };
static const float POLARITY_MARGIN = 0.01F;

// After an onset the polarity is fixed, and the phase changes by no more than this in a hop,
// because a fast change sounds like a chirp. Above a low voice the limit is lower still: the
// estimates are poorer, and wide gaps between the harmonics expose their flutter.
enum { ONSET_HOPS = 6 };
static const float MAX_TURNS_PER_HOP = 0.03F;
static const float LOW_VOICE_HZ = 150;

// The greatest group delay, early or late, when the pulse must be brief. A longer pulse would be
// truncated, which notches the fundamental of a bass.
static const float BRIEF_DELAY_SECONDS = 0.001F;

// The residual's minimum-phase part is the detail that the envelope missed. Its phase is added to
// the all-pass phase of eq. (16).
void mlsa_glottal_phase(const MlsaComplexCepstrum* period, float offset, float rate_hz,
                        MlsaGlottalPhase* phase) {
  float sines[MLSA_MAX_QUEFRENCY + 1];
  float all_pass[MLSA_MAX_QUEFRENCY + 1];
  mlsa_complex_cepstrum_split(period, sines, all_pass);
  for (int n = 0; n <= period->order; ++n) sines[n] += 2 * all_pass[n];

  const float step = MLSA_GLOTTIS_STEP_HZ / rate_hz;
  MLSA_ALIGNED float cosine[MLSA_BLOCK];
  MLSA_ALIGNED float unused[MLSA_BLOCK];
  MLSA_ALIGNED float ratio[MLSA_BLOCK];
  for (int i = 0; i < MLSA_BLOCK; ++i) cosine[i] = crealf(mlsa_phasor(step * (float)i));
  mlsa_kernels()->series(sines, period->order, cosine, MLSA_BLOCK, unused, ratio);
  for (int i = 0; i < MLSA_GLOTTIS_POINTS; ++i) {
    const float turns = step * (float)i;
    const float radians = -ratio[i] * cimagf(mlsa_phasor(turns));
    phase->at[i] = period->sign *
                   mlsa_phasor(radians / (2 * MLSA_PI_F) + turns * (offset - (float)period->delay));
  }
}

static void learn(MlsaGlottis* self, const MlsaGlottalPhase* estimate, float late_seconds) {
  const float coefficient = mlsa_smoothing_coefficient(MEAN_SECONDS);
  for (int i = 0; i <= LAST; ++i) {
    const float complex from_pulse = mlsa_multiply(
        estimate->at[i], mlsa_phasor(-late_seconds * (float)(i * MLSA_GLOTTIS_STEP_HZ)));
    self->mean.at[i] += coefficient * (from_pulse - self->mean.at[i]);
  }
  float vote = 0;
  for (int i = POLARITY_FROM; i < POLARITY_TO; ++i) {
    vote += crealf(estimate->at[i]) / (POLARITY_TO - POLARITY_FROM);
  }
  self->polarity_score =
      mlsa_lerp(self->polarity_score, vote, mlsa_smoothing_coefficient(POLARITY_SECONDS));
}

static inline float complex turn_toward(float complex from, float complex to, float complex limit) {
  const float complex turn = mlsa_multiply(to, conjf(from));
  const float complex step =
      mlsa_complex(crealf(limit), cimagf(turn) < 0 ? -cimagf(limit) : cimagf(limit));
  const float complex stepped = mlsa_unit_phasor(mlsa_multiply(from, step));
  const bool arrives = crealf(turn) >= crealf(limit);
  return mlsa_complex(arrives ? crealf(to) : crealf(stepped),
                      arrives ? cimagf(to) : cimagf(stepped));
}

static float plain_pulse(const MlsaGlottis* self) {
  return self->inverted ? -1 : 1;
}

void mlsa_glottis_update(MlsaGlottis* glottis, const MlsaGlottalPhase* estimate, float late_seconds,
                         float pitch_hz, float amount, bool brief) {
  if (estimate) learn(glottis, estimate, late_seconds);
  glottis->voiced_hops = estimate ? mlsa_min_int(glottis->voiced_hops + 1, ONSET_HOPS) : 0;
  const bool begun = glottis->voiced_hops == ONSET_HOPS;
  if (!begun && fabsf(glottis->polarity_score) > POLARITY_MARGIN) {
    glottis->inverted = glottis->polarity_score < 0;
  }

  const float plain = plain_pulse(glottis);
  const float calm = LOW_VOICE_HZ / mlsa_max(pitch_hz, LOW_VOICE_HZ);
  const float complex limit = mlsa_phasor(MAX_TURNS_PER_HOP * calm * calm);
  const float complex steepest = mlsa_phasor(BRIEF_DELAY_SECONDS * MLSA_GLOTTIS_STEP_HZ);
  MlsaGlottalPhase wanted;
  for (int i = 0; i <= LAST; ++i) {
    const float complex mean = glottis->mean.at[i];
    const float trust = amount * mlsa_smoothstep(sqrtf(mlsa_norm(mean)), UNRELIABLE, CERTAIN) *
                        mlsa_smoothstep((float)i, LAST, FADING_FROM * LAST);
    wanted.at[i] = mlsa_unit_phasor(plain + trust * (mlsa_unit_phasor(mean) - plain));
  }
  float complex above = plain;
  for (int i = LAST; brief && i >= 0; --i) {
    above = wanted.at[i] = turn_toward(above, wanted.at[i], steepest);
  }
  for (int i = 0; begun && i <= LAST; ++i) {
    wanted.at[i] = turn_toward(glottis->applied.at[i], wanted.at[i], limit);
  }
  glottis->applied = wanted;
}

void mlsa_glottis_response(const MlsaGlottis* glottis, float step_hz, int count,
                           float complex* response) {
  const float step = step_hz / MLSA_GLOTTIS_STEP_HZ;
  int shaped = 0;
  for (; shaped < count && (float)shaped * step < LAST; ++shaped) {
    response[shaped] = mlsa_interpolate_complex(glottis->applied.at, (float)shaped * step);
  }
  for (int k = 0; k < shaped; ++k) response[k] = mlsa_unit_phasor(response[k]);
  const float plain = plain_pulse(glottis);
  for (int k = shaped; k < count; ++k) response[k] = plain;
}
