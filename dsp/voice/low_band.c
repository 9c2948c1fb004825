// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/voice/low_band.h"

#include "dsp/pitch/gci.h"
#include "dsp/simd/kernels.h"

enum { SIZE = MLSA_LOW_SIZE, BINS = MLSA_LOW_BINS };

static const float EDGE_SECONDS = 0.002F;  // of fade at each end, against ringing

// Marks are found above the glottal formant, whose energy comes before the closure.
static const float MARK_BOTTOM_HZ = 500;
static const float MARK_TOP_HZ = MLSA_GLOTTIS_POINTS * MLSA_GLOTTIS_STEP_HZ;

// The length of a low voice's open phase.
static const float CEPSTRUM_SECONDS = 0.007F;

static float bin_hz(const MlsaLowBand* self, int bin) {
  return (float)bin * self->rate_hz / SIZE;
}

bool mlsa_low_band_init(MlsaLowBand* band, double rate_hz, int samples) {
  const int size = mlsa_power_of_two(samples);
  const float decimation = (float)size / SIZE;
  *band = (MlsaLowBand){samples, decimation, .rate_hz = (float)rate_hz / decimation};
  for (int k = 0; k < BINS; ++k) {
    const float hz = bin_hz(band, k);
    band->mark_gains[k] =
        mlsa_smoothstep(hz, 0, MARK_BOTTOM_HZ) * mlsa_smoothstep(hz, MARK_TOP_HZ, MARK_TOP_HZ / 3);
  }
  return mlsa_fft_init(&band->fft, SIZE) &&
         mlsa_response_init(&band->envelope, BINS, 2 * MLSA_PI / size);
}

void mlsa_low_band_destroy(MlsaLowBand* band) {
  mlsa_response_destroy(&band->envelope);
  mlsa_fft_destroy(&band->fft);
}

void mlsa_low_band_take(MlsaLowBand* band, MlsaFft* fft, const float* samples, int age) {
  const int count = mlsa_min_int(band->samples, fft->size / 2 + age);
  samples += band->samples - count;
  const float mean = mlsa_sum(samples, count) / (float)count;
  const float edge = EDGE_SECONDS * band->rate_hz * band->decimation;
  memset(fft->signal, 0, (size_t)fft->size * sizeof(float));
  float* centred = fft->signal + fft->size / 2 + age - count;
  for (int i = 0; i < count; ++i) centred[i] = samples[i] - mean;
  for (int i = 0; i < (int)edge; ++i) {
    centred[i] *= mlsa_smoothstep((float)i, 0, edge);
    centred[count - 1 - i] *= mlsa_smoothstep((float)i, 0, edge);
  }
  mlsa_fft_forward(fft);
  for (int k = 0; k < BINS; ++k) band->spectrum[k] = fft->spectrum[k] * (1 / (float)fft->size);
}

// Divides the spectrum by the envelope, in level and in phase.
static void leave_residual(MlsaLowBand* self, const MlsaCepstrum* envelope) {
  mlsa_response_find(&self->envelope, envelope);
  enum { PADDED = MLSA_LOW_SIZE / 2 + MLSA_BLOCK };
  MLSA_ALIGNED float gains[PADDED];
  for (int k = 0; k < PADDED; ++k) gains[k] = 1;
  mlsa_kernels()->scaled_exp(gains, -1, self->envelope.level, PADDED, gains);
  for (int k = 0; k < BINS; ++k) {
    self->spectrum[k] =
        mlsa_multiply(self->spectrum[k], mlsa_phasor(-self->envelope.turns[k]) * gains[k]);
  }
}

// The energy of the analytic signal is the same for either polarity.
static MlsaGci find_marks(MlsaLowBand* self, float pitch_hz) {
  float energy[SIZE] = {0};
  for (int quadrature = 0; quadrature < 2; ++quadrature) {
    const float complex turn = quadrature ? mlsa_complex(0, 1) : 1;
    for (int k = 0; k < BINS; ++k) {
      self->fft.spectrum[k] = mlsa_multiply(self->spectrum[k], turn) * self->mark_gains[k];
    }
    mlsa_fft_inverse(&self->fft);
    for (int i = 0; i < SIZE; ++i) energy[i] += self->fft.signal[i] * self->fft.signal[i];
  }
  return mlsa_gci_find(energy, SIZE, self->rate_hz / pitch_hz);
}

// Leaves the residual under a Blackman window that rises from one mark and falls to the next but
// one, with sample `origin` as time 0.
static void cut_period(MlsaLowBand* self, MlsaGci marks, int origin) {
  memcpy(self->fft.spectrum, self->spectrum, sizeof self->spectrum);
  mlsa_fft_inverse(&self->fft);
  float period[SIZE] = {0};
  const int end = mlsa_min_int((int)ceilf(marks.after), SIZE);
  for (int i = mlsa_max_int((int)marks.before + 1, 0); i < end; ++i) {
    const float time = (float)i - marks.at;
    const float cosine = crealf(
        mlsa_phasor(time / (2 * (time < 0 ? marks.at - marks.before : marks.after - marks.at))));
    period[i] = (0.34F + cosine * (0.5F + 0.16F * cosine)) * self->fft.signal[i];
  }
  memcpy(self->fft.signal, period + origin, (size_t)(SIZE - origin) * sizeof(float));
  memcpy(self->fft.signal + SIZE - origin, period, (size_t)origin * sizeof(float));
}

void mlsa_low_band_phase(MlsaLowBand* band, bool wants_phase, MlsaVoiceFrame* frame) {
  leave_residual(band, &frame->envelope);
  const MlsaGci marks = find_marks(band, frame->pitch.hz);
  frame->mark_samples = (marks.at - SIZE / 2.0F) * band->decimation;
  frame->mark_clarity = mlsa_max(marks.clarity, 0);
  frame->has_phase = wants_phase;
  if (!wants_phase) return;

  const int origin = (int)marks.at;
  cut_period(band, marks, origin);
  MlsaComplexCepstrum cepstrum;
  mlsa_complex_cepstrum(&band->fft, (int)(CEPSTRUM_SECONDS * band->rate_hz), &cepstrum);
  mlsa_glottal_phase(&cepstrum, marks.at - (float)origin, band->rate_hz, &frame->phase);
}
