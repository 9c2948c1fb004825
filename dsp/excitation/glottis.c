#include "dsp/excitation/glottis.h"

#include "dsp/core/hop.h"
#include "dsp/simd/kernels.h"

static const float MEAN_SECONDS = 0.03F;
static const float POLARITY_SECONDS = 1;

// The length of the mean, from which it is trusted not at all to wholly.
static const float DOUBTFUL = 0.1F;
static const float CERTAIN = 0.6F;

// Between these the glottal pulse is close to a spike, so its sign shows the polarity.
enum { POLARITY_FROM = 600 / MLSA_GLOTTIS_STEP_HZ, POLARITY_TO = 1600 / MLSA_GLOTTIS_STEP_HZ };
static const float POLARITY_MARGIN = 0.01F;

// The residual is what the envelope left, so its minimum-phase part is the little that the
// envelope missed. That part's phase goes in too, and eq. (16) gives the rest.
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

void mlsa_glottis_update(MlsaGlottis* glottis, const MlsaGlottalPhase* estimate) {
  if (!estimate) return;
  const float share = mlsa_hop_share(MEAN_SECONDS);
  float vote = 0;
  for (int i = 0; i < MLSA_GLOTTIS_POINTS; ++i)
    glottis->mean.at[i] += share * (estimate->at[i] - glottis->mean.at[i]);
  for (int i = POLARITY_FROM; i < POLARITY_TO; ++i)
    vote += crealf(estimate->at[i]) / (POLARITY_TO - POLARITY_FROM);
  glottis->leaning = mlsa_lerp(glottis->leaning, vote, mlsa_hop_share(POLARITY_SECONDS));
  if (fabsf(glottis->leaning) > POLARITY_MARGIN) glottis->inverted = glottis->leaning < 0;
}

void mlsa_glottis_response(const MlsaGlottis* glottis, float amount, float step_hz, int count,
                           float complex* response) {
  enum { LAST = MLSA_GLOTTIS_POINTS - 1 };
  const float plain = glottis->inverted ? -1 : 1;
  MlsaGlottalPhase blend;
  for (int i = 0; i <= LAST; ++i) {
    const float complex mean = glottis->mean.at[i];
    const float trust = amount * mlsa_smoothstep(sqrtf(mlsa_norm(mean)), DOUBTFUL, CERTAIN) *
                        mlsa_smoothstep((float)i, LAST, 0.75F * LAST);
    blend.at[i] = plain + trust * (mlsa_direction(mean) - plain);
  }
  for (int k = 0; k < count; ++k) {
    const float place = (float)k * step_hz / MLSA_GLOTTIS_STEP_HZ;
    response[k] = place < LAST ? mlsa_direction(mlsa_complex_between(blend.at, place)) : plain;
  }
}
