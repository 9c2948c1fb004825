// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/feedback/transform.h"

// Blocks have no window, so without pre-emphasis a voice's strong bass would leak over its treble.
static const double EMPHASIS_HZ = 400;

static bool suits_fft(int size) {
  for (int factor = 2; factor <= 5; ++factor) {
    while (size % factor == 0) size /= factor;
  }
  return size == 1;
}

bool mlsa_transform_init(MlsaTransform* transform, double rate_hz) {
  const int hop = mlsa_hop_samples(rate_hz);
  int padded_hop = hop;
  while (!suits_fft(padded_hop)) ++padded_hop;
  const int size = 2 * MLSA_BLOCK_HOPS * padded_hop;
  *transform = (MlsaTransform){
      .hop_samples = hop,
      .block_samples = MLSA_BLOCK_HOPS * hop,
      .bins = mlsa_min_int(size / 2 + 1, MLSA_PATH_BINS),
      .bin_hz = (float)(rate_hz / size),
      .emphasis = (float)exp(-2 * MLSA_PI * EMPHASIS_HZ / rate_hz),
  };
  for (int band = 0; band < MLSA_PATH_BANDS; ++band) {
    const float complex delay = mlsa_phasor(((float)band + 0.5F) * MLSA_BAND_BINS / (float)size);
    transform->band_scales[band] =
        2 / ((float)size * (float)size * mlsa_norm(1 - transform->emphasis * delay));
  }
  return mlsa_fft_init(&transform->fft, size);
}

void mlsa_transform_forward(MlsaTransform* transform, MlsaBins* out) {
  mlsa_fft_forward(&transform->fft);
  const float* pairs = (const float*)transform->fft.spectrum;
  for (int k = 0; k < transform->bins; ++k) {
    out->re[k] = pairs[2 * k];
    out->im[k] = pairs[2 * k + 1];
  }
}

const float* mlsa_transform_inverse(MlsaTransform* transform, const MlsaBins* in) {
  MlsaFft* fft = &transform->fft;
  const int bins = transform->bins;
  const float scale = 1 / (float)fft->size;
  float* pairs = (float*)fft->spectrum;
  for (int k = 0; k < bins; ++k) {
    pairs[2 * k] = scale * in->re[k];
    pairs[2 * k + 1] = scale * in->im[k];
  }
  memset(fft->spectrum + bins, 0, (size_t)(fft->size / 2 + 1 - bins) * sizeof *fft->spectrum);
  mlsa_fft_inverse(fft);
  return fft->signal + fft->size - transform->block_samples;
}

void mlsa_transform_pad(MlsaTransform* transform, const float* block) {
  const int zeros = transform->fft.size - transform->block_samples;
  memset(transform->fft.signal, 0, (size_t)zeros * sizeof(float));
  memcpy(transform->fft.signal + zeros, block, (size_t)transform->block_samples * sizeof(float));
}

void mlsa_transform_constrain(MlsaTransform* transform, MlsaBins* weight) {
  const int block = transform->block_samples;
  mlsa_transform_inverse(transform, weight);
  memset(transform->fft.signal + block, 0, (size_t)(transform->fft.size - block) * sizeof(float));
  mlsa_transform_forward(transform, weight);
}

void mlsa_transform_emphasise(const MlsaTransform* transform, const float* in, int count,
                              float* last, float* out) {
  const float emphasis = transform->emphasis;
  out[0] = in[0] - emphasis * *last;
  for (int i = 1; i < count; ++i) out[i] = in[i] - emphasis * in[i - 1];
  *last = in[count - 1];
}
