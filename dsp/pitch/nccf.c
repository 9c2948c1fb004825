// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/pitch/nccf.h"

#include "dsp/analysis/decimator.h"
#include "dsp/simd/kernels.h"

enum { SIZE = MLSA_PITCH_SAMPLES, BINS = SIZE / 2 + 1 };

static const float EDGE_SECONDS = 0.001F;  // of fade at each end, against ringing

// F0 is searched for in the band between rumble and the harmonics that jitter blurs. That band is
// half whitened, in dB, so that one strong harmonic is not taken for the fundamental.
static const float RUMBLE_HZ = 30;
static const float TOP_HZ = 2000;
static const float LEVELLING_HZ = 300;

// A headset leaves a low voice only the harmonics on its first formant, and one of them stands out.
// So a voice that may be low, but has under this fraction of its power in the bass, is whitened in
// full and more finely. That costs precision, and lifts nothing far under the peak.
static const float BASS_HZ = 260;
static const float MIN_BASS_FRACTION = 0.1F;
static const float WHITENING_HZ = 150;
static const float WHITENING_RANGE_DB = 25;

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
  for (int k = 0; k < BINS; ++k) {
    const float hz = (float)k * nccf->rate_hz / SIZE;
    nccf->gains[k] =
        mlsa_smoothstep(hz, RUMBLE_HZ, 3 * RUMBLE_HZ) * mlsa_smoothstep(hz, TOP_HZ, TOP_HZ / 3);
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

static void find_whitening(float* power, int used, float bin_hz) {
  smooth_both_ways(power, used, bin_hz / WHITENING_HZ);
  float peak = 0;
  for (int k = 0; k < used; ++k) peak = mlsa_max(power[k], peak);
  const float minimum = peak * mlsa_db_to_power(-WHITENING_RANGE_DB);
  for (int k = 0; k < used; ++k) power[k] += minimum;
}

static void level(MlsaNccf* self, bool may_be_low) {
  float complex* spectrum = self->fft.spectrum;
  const float bin_hz = self->rate_hz / SIZE;
  const int used = (int)(TOP_HZ / bin_hz);
  mlsa_fft_forward(&self->fft);
  float power[BINS] = {0};
  for (int k = 0; k < used; ++k) power[k] = mlsa_norm(spectrum[k]);
  if (may_be_low &&
      mlsa_sum(power, (int)(BASS_HZ / bin_hz)) < MIN_BASS_FRACTION * mlsa_sum(power, used)) {
    find_whitening(power, used, bin_hz);
  } else {
    smooth_both_ways(power, used, bin_hz / LEVELLING_HZ);
    for (int k = 0; k < used; ++k) power[k] = sqrtf(power[k]);
  }
  for (int k = 0; k < used; ++k) spectrum[k] *= self->gains[k] / sqrtf(power[k] + 1e-30F);
  memset(spectrum + used, 0, (size_t)(BINS - used) * sizeof *spectrum);
  mlsa_fft_inverse(&self->fft);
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
                     mlsa_min(r[lag] / cosf(angle), 1), 0};
}

MlsaPitch mlsa_nccf_estimate(MlsaNccf* nccf, const float* buffer, int age,
                             const MlsaPitchTrack* track) {
  const int count = take(nccf, buffer);
  // Each halving has a gain of 8.
  const float power =
      ldexpf(mlsa_kernels()->dot(nccf->fft.signal, nccf->fft.signal, count), -6 * nccf->halvings) /
      (float)count;
  level(nccf, track->usual.hz > 0 && track->usual.hz < BASS_HZ);
  const int shortest = (int)(nccf->rate_hz / MLSA_HIGHEST_PITCH_HZ);
  const int longest = (int)(nccf->rate_hz / MLSA_LOWEST_PITCH_HZ);
  float r[SIZE / 2];
  correlate(nccf, count, count - (age >> nccf->halvings), shortest - 1, longest + 1, r);

  MlsaPitch candidates[SIZE / 4];
  int found = 0;
  for (int lag = longest; lag >= shortest; --lag) {
    if (r[lag] > MIN_STRENGTH && r[lag] > r[lag - 1] && r[lag] >= r[lag + 1]) {
      candidates[found] = peak_at(r, lag, nccf->rate_hz);
      candidates[found++].power = power;
    }
  }
  return mlsa_pitch_choose(track, candidates, found);
}
