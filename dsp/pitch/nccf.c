// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/pitch/nccf.h"

#include "dsp/analysis/decimator.h"
#include "dsp/simd/kernels.h"

enum { SIZE = MLSA_PITCH_SAMPLES, BINS = SIZE / 2 + 1 };

static const float EDGE_SECONDS = 0.001F;  // of fade at each end, against ringing

// F0 is searched for in a band that fades in around the lowest note, from this ratio under it to as
// far over it. It fades out from a fraction of its top, where jitter blurs the harmonics.
static const float BOTTOM_RATIO = 1.7F;
static const float TOP_HZ = 2000;
static const float TOP_FROM = 0.33F;

// That band is half whitened, in dB, so that one strong harmonic is not taken for the fundamental.
static const float WHITENING_HZ = 300;

// A telephone leaves a low voice only the harmonics on its first formant. Where a low voice usually
// has under this fraction of its power in the bass, its harmonics are whitened in full and one by
// one, and the band is tilted toward the bass. That costs precision, and lifts nothing far under
// the peak.
static const float BASS_HZ = 200;
static const float MIN_BASS_FRACTION = 0.02F;
static const float HARMONIC_HZ = 70;
static const float WHITENING_RANGE_DB = 20;

// A formant has stopped ringing after this long.
static const float STEADY_SECONDS = 0.01F;

// The shortest correlation window. In a shorter one, noise or a single formant correlates by
// chance.
static const float MIN_SPAN_SECONDS = 0.014F;
static const float SPAN_PERIODS = 1.4F;

static const float MIN_STRENGTH = 0.25F;

bool mlsa_nccf_init(MlsaNccf* nccf, double rate_hz) {
  *nccf = (MlsaNccf){mlsa_analysis_buffer_samples(rate_hz), .rate_hz = (float)rate_hz};
  for (int count = nccf->samples; count > SIZE; count /= 2) {
    ++nccf->halvings;
    nccf->rate_hz /= 2;
  }
  nccf->halved = mlsa_allocate((size_t)nccf->samples, sizeof(float));
  return mlsa_fft_init(&nccf->fft, SIZE) && nccf->halved;
}

void mlsa_nccf_destroy(MlsaNccf* nccf) {
  mlsa_fft_destroy(&nccf->fft);
  mlsa_free(nccf->halved);
}

// Leaves the buffer at the start of the FFT's signal, and returns its length there.
static int take(MlsaNccf* self, const float* buffer) {
  int count = self->samples;
  float* room = self->halved;
  for (int i = 0; i < self->halvings; ++i, buffer = room, room += count) {
    count = mlsa_decimate_by_two(buffer, count, room);
  }
  float* x = self->fft.signal;
  const float mean = mlsa_sum(buffer, count) / (float)count;
  for (int i = 0; i < count; ++i) x[i] = buffer[i] - mean;
  memset(x + count, 0, (size_t)(SIZE - count) * sizeof(float));
  const float edge = EDGE_SECONDS * self->rate_hz;
  for (int i = 0; i < (int)edge; ++i) {
    x[i] *= mlsa_smoothstep((float)i, 0, edge);
    x[count - 1 - i] *= mlsa_smoothstep((float)i, 0, edge);
  }
  return count;
}

// A one-pole smoother, run forward and then backward.
static void smooth_both_ways(float* values, int count, float coefficient) {
  for (int k = 0; k < count; ++k) values[k] *= coefficient * coefficient;
  values[0] /= coefficient;
  for (int k = 1; k < count; ++k) values[k] += (1 - coefficient) * values[k - 1];
  values[count - 1] /= coefficient;
  for (int k = count - 2; k >= 0; --k) values[k] += (1 - coefficient) * values[k + 1];
}

// The top moves up for a range that needs it.
static void set_range(MlsaNccf* self, MlsaPitchRange range) {
  const float bin_hz = self->rate_hz / SIZE;
  const float bottom_hz = mlsa_key_to_hz((float)range.lowest_key);
  const int keys_over = mlsa_max_int(range.highest_key - MLSA_USUAL_HIGHEST_KEY, 0);
  const float top_hz = TOP_HZ * mlsa_semitones_to_ratio((float)keys_over);
  self->range = range;
  self->used_bins = mlsa_min_int((int)(top_hz / bin_hz), BINS);
  for (int k = 0; k < self->used_bins; ++k) {
    const float hz = (float)k * bin_hz;
    self->gains[k] = mlsa_smoothstep(hz, bottom_hz / BOTTOM_RATIO, bottom_hz * BOTTOM_RATIO) *
                     mlsa_smoothstep(hz, top_hz, top_hz * TOP_FROM);
  }
}

static bool lacks_bass(const MlsaPitchTrack* track) {
  return track->usual_key > 0 && mlsa_key_to_hz(track->usual_key) < BASS_HZ &&
         track->usual_bass < MIN_BASS_FRACTION;
}

// Returns the fraction of the power that was in the bass.
static float whiten(MlsaNccf* self, bool in_full) {
  float complex* spectrum = self->fft.spectrum;
  const int used = self->used_bins;
  mlsa_fft_forward(&self->fft);
  float power[BINS] = {0};
  for (int k = 0; k < used; ++k) power[k] = mlsa_norm(spectrum[k]);
  const float bass =
      mlsa_sum(power, (int)(BASS_HZ * SIZE / self->rate_hz)) / (mlsa_sum(power, used) + 1e-30F);
  smooth_both_ways(power, used, self->rate_hz / SIZE / (in_full ? HARMONIC_HZ : WHITENING_HZ));
  float peak = 0;
  for (int k = 0; in_full && k < used; ++k) peak = mlsa_max(power[k], peak);
  const float least = peak * mlsa_db_to_power(-WHITENING_RANGE_DB);
  for (int k = 0; k < used; ++k) {
    power[k] = in_full ? (power[k] + least) * (float)k : sqrtf(power[k]);
  }
  for (int k = 0; k < used; ++k) spectrum[k] *= self->gains[k] / sqrtf(power[k] + 1e-30F);
  memset(spectrum + used, 0, (size_t)(BINS - used) * sizeof *spectrum);
  mlsa_fft_inverse(&self->fft);
  return bass;
}

// The band is narrow enough for sums over every other sample.
static void correlate(const MlsaNccf* self, int count, int centre, int first, int last, float* r) {
  const float* x = self->fft.signal;
  double energy[SIZE + 2] = {0};  // of x[i - 2], x[i - 4] and so on
  for (int i = 0; i < count; ++i) energy[i + 2] = energy[i] + (double)x[i] * x[i];

  for (int limit = first + MLSA_LAGS - 1; limit < last + MLSA_LAGS; limit += MLSA_LAGS) {
    const int middle = limit - MLSA_LAGS / 2;
    const float wanted = mlsa_max(SPAN_PERIODS * (float)middle, MIN_SPAN_SECONDS * self->rate_hz);
    const int span = mlsa_min_int((int)wanted, count - limit) / 2 * 2;
    const int late = mlsa_max_int(mlsa_min_int(centre + (middle - span) / 2, count - span), limit);
    const int early = late - limit;
    float sums[MLSA_LAGS];
    mlsa_kernels()->correlate(x + late, x + early, span, sums);
    const float size = (float)sqrt(energy[late + span] - energy[late]);
    for (int j = 0; j < MLSA_LAGS; ++j) {
      const float early_energy = (float)(energy[early + j + span] - energy[early + j]);
      sums[j] /= size * sqrtf(early_energy) + 1e-30F;
    }
    for (int j = 0; j < MLSA_LAGS; ++j) r[limit - j] = sums[j];
  }
}

// Interpolates a peak with a cosine through three points, which fits a narrow-band signal better
// than a parabola. Its frequency is kept away from 0 and pi, where the sine below would be zero.
static MlsaPitch peak_at(const float* r, int lag, float rate_hz) {
  const float omega = acosf(mlsa_clamp((r[lag - 1] + r[lag + 1]) / (2 * r[lag]), -0.9F, 0.9999F));
  const float angle = atanf((r[lag + 1] - r[lag - 1]) / (2 * r[lag] * sinf(omega)));
  return (MlsaPitch){rate_hz / ((float)lag + mlsa_clamp(angle / omega, -0.5F, 0.5F)),
                     mlsa_min(r[lag] / cosf(angle), 1)};
}

// The correlation after as many periods as last until a formant has stopped ringing.
static float steadiness_of(const float* r, MlsaPitch peak, float rate_hz) {
  const float periods = floorf(STEADY_SECONDS * peak.hz);
  if (periods < 2) return peak.strength;
  const int lag = (int)lroundf(periods * rate_hz / peak.hz);
  return mlsa_min(mlsa_max(mlsa_max(r[lag - 1], r[lag + 1]), r[lag]), peak.strength);
}

void mlsa_nccf_find(MlsaNccf* nccf, const float* buffer, int age, MlsaPitchRange range,
                    const MlsaPitchTrack* track, MlsaCandidates* candidates) {
  if (memcmp(&range, &nccf->range, sizeof range) != 0) set_range(nccf, range);
  const int count = take(nccf, buffer);
  // Each halving has a gain of 8.
  const float power =
      ldexpf(mlsa_kernels()->dot(nccf->fft.signal, nccf->fft.signal, count), -6 * nccf->halvings) /
      (float)count;
  const float bass = whiten(nccf, lacks_bass(track));
  const int shortest = (int)(nccf->rate_hz / mlsa_key_to_hz((float)range.highest_key));
  const int longest = (int)(nccf->rate_hz / mlsa_key_to_hz((float)range.lowest_key)) + 1;
  const int last = mlsa_max_int(longest, (int)(STEADY_SECONDS * nccf->rate_hz) + 1);
  float r[SIZE / 2];
  correlate(nccf, count, count - (age >> nccf->halvings), shortest - 1, last + 1, r);

  *candidates = (MlsaCandidates){.power = power, .bass = bass};
  for (int lag = shortest; lag <= longest; ++lag) {
    if (r[lag] > MIN_STRENGTH && r[lag] > r[lag - 1] && r[lag] >= r[lag + 1]) {
      const MlsaPitch peak = peak_at(r, lag, nccf->rate_hz);
      mlsa_candidates_offer(candidates, peak, steadiness_of(r, peak, nccf->rate_hz));
    }
  }
}
