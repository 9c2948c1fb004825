#include "dsp/analysis/pitch.h"

#include "dsp/core/hop.h"
#include "dsp/simd/kernels.h"

// Shorter stretches of noise or of one formant match by chance.
static const float LEAST_STRETCH_SECONDS = 0.014F;
static const float STRETCH_PERIODS = 1.4F;

// What a candidate loses, in correlation: for each octave that it is lower, and for being an octave
// or more from the last pitch and from the usual one.
static const float COST_OF_DEPTH = 0.04F;
static const float COST_OF_JUMP = 0.3F;
static const float COST_OF_STRAYING = 0.1F;

// No history outweighs a shorter period that fits as well as the best, or a track that had once
// dropped an octave would stay there.
static const float AS_GOOD = 0.02F;
static const float CLEARLY_PERIODIC = 0.9F;
static const float MULTIPLE_TOLERANCE = 0.02F;  // about a sample, in a period of a middling voice

// The correlation that starts a voiced stretch, and that which keeps it going. Far from the usual
// pitch a start needs more: a whispered formant or a hum correlates well too.
static const float VOICED_FROM = 0.65F;
static const float VOICED_UNTIL = 0.45F;
static const float DOUBT_OF_STRAYING = 0.22F;
static const float CONTINUING_OCTAVES = 0.25F;

// Time constants: of the usual pitch, and of forgetting the last and the usual one in a pause.
static const float USUAL_SECONDS = 0.5F;
static const float LAST_SECONDS = 0.08F;
static const float PAUSE_SECONDS = 4;

enum { MOST_LAGS = MLSA_MAX_PITCH_SAMPLES / 2 };

static void correlate(const float* x, int count, float rate_hz, int first, int last, float* r) {
  const MlsaKernels* kernels = mlsa_kernels();
  double energy[MLSA_MAX_PITCH_SAMPLES + 1] = {0};
  for (int i = 0; i < count; ++i) energy[i + 1] = energy[i] + (double)x[i] * x[i];
  for (int lag = first; lag <= last; ++lag) {
    const int length = mlsa_min_int(
        (int)mlsa_max(STRETCH_PERIODS * (float)lag, LEAST_STRETCH_SECONDS * rate_hz), count - lag);
    const int start = (count - lag - length) / 2;
    const double early = energy[start + length] - energy[start];
    const double late = energy[start + lag + length] - energy[start + lag];
    r[lag] = (float)(kernels->dot(x + start, x + start + lag, length) / sqrt(early * late + 1e-60));
  }
}

// A cosine through three points, which a narrow band's peak follows better than a parabola.
// Its frequency is kept clear of 0 and pi, where the sine below would vanish.
static MlsaPitch peak_at(const float* r, int lag, float rate_hz) {
  const float omega = acosf(mlsa_clamp((r[lag - 1] + r[lag + 1]) / (2 * r[lag]), -0.9F, 0.9999F));
  const float angle = atanf((r[lag + 1] - r[lag - 1]) / (2 * r[lag] * sinf(omega)));
  return (MlsaPitch){rate_hz / ((float)lag + mlsa_clamp(angle / omega, -0.5F, 0.5F)),
                     mlsa_min(r[lag] / cosf(angle), 1)};
}

static float distance(MlsaPitch from, float hz) {
  return from.strength > 0 ? sqrtf(from.strength) * mlsa_min(fabsf(log2f(hz / from.hz)), 1) : 0;
}

static bool is_multiple(float hz, float of_hz) {
  const float ratio = hz / of_hz;
  return roundf(ratio) > 1 && fabsf(ratio / roundf(ratio) - 1) < MULTIPLE_TOLERANCE;
}

static bool is_voiced(const MlsaPitchTrack* track, MlsaPitch pitch) {
  if (pitch.strength == 0) return false;
  const bool continues =
      track->voiced && fabsf(log2f(pitch.hz / track->last.hz)) < CONTINUING_OCTAVES;
  const float doubt =
      DOUBT_OF_STRAYING * mlsa_smoothstep(distance(track->usual, pitch.hz), CONTINUING_OCTAVES, 1);
  return pitch.strength > (continues ? VOICED_UNTIL + doubt / 2 : VOICED_FROM + doubt);
}

MlsaPitch mlsa_pitch_find(const float* signal, int count, float rate_hz,
                          const MlsaPitchTrack* track) {
  const float least_strength = 0.25F;
  const int shortest = (int)(rate_hz / MLSA_HIGHEST_PITCH_HZ);
  const int longest = (int)(rate_hz / MLSA_LOWEST_PITCH_HZ);
  float r[MOST_LAGS];
  correlate(signal, count, rate_hz, shortest - 1, longest + 1, r);

  MlsaPitch best = {0};
  float best_score = -INFINITY;
  for (int lag = longest; lag >= shortest; --lag) {
    if (!(r[lag] > least_strength && r[lag] > r[lag - 1] && r[lag] >= r[lag + 1])) continue;
    const MlsaPitch peak = peak_at(r, lag, rate_hz);
    const float score = peak.strength + COST_OF_DEPTH * log2f(peak.hz) -
                        COST_OF_JUMP * distance(track->last, peak.hz) -
                        COST_OF_STRAYING * distance(track->usual, peak.hz);
    if (score > best_score ||
        (peak.strength > mlsa_max(best.strength - AS_GOOD, CLEARLY_PERIODIC) &&
         is_multiple(peak.hz, best.hz))) {
      best = peak;
      best_score = mlsa_max(score, best_score);
    }
  }
  return is_voiced(track, best) ? best : (MlsaPitch){0};
}

void mlsa_pitch_track(MlsaPitchTrack* track, MlsaPitch pitch) {
  track->voiced = pitch.strength > 0;
  if (!track->voiced) {
    track->last.strength *= 1 - mlsa_hop_share(LAST_SECONDS);
    track->usual.strength *= 1 - mlsa_hop_share(PAUSE_SECONDS);
    return;
  }
  track->last = pitch;
  MlsaPitch* usual = &track->usual;
  const float share = mlsa_hop_share(USUAL_SECONDS) * powf(pitch.strength, 4);
  usual->strength = mlsa_lerp(usual->strength, 1, share);
  usual->hz =
      usual->hz > 0 ? usual->hz * powf(pitch.hz / usual->hz, share / usual->strength) : pitch.hz;
}
