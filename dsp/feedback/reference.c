// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/feedback/reference.h"

#include "dsp/simd/kernels.h"
#include "dsp/stream/sanitise.h"

static const float SILENT_POWER = 1e-14F;  // -140 dBFS

// A sound is in its own block's frame, and in those of the next two if frames are padded.
enum { MEMORY_HOPS = (MLSA_KEPT_BLOCKS + 3) * MLSA_BLOCK_HOPS };

bool mlsa_reference_init(MlsaReference* reference, const MlsaTransform* transform, int channels) {
  reference->channel_count = channels;
  for (int c = 0; c < channels; ++c) {
    MlsaReferenceChannel* channel = &reference->channels[c];
    channel->spectra = mlsa_allocate(MLSA_KEPT_BLOCKS, sizeof(MlsaBins));
    if (!channel->spectra || !mlsa_delay_line_init(&channel->sent, transform->fft.size)) {
      return false;
    }
  }
  return true;
}

void mlsa_reference_destroy(MlsaReference* reference) {
  for (int c = 0; c < reference->channel_count; ++c) {
    mlsa_delay_line_destroy(&reference->channels[c].sent);
    mlsa_free(reference->channels[c].spectra);
  }
}

void mlsa_reference_clear(MlsaReference* reference) {
  reference->hop = MLSA_BLOCK_HOPS - 1;
  for (int c = 0; c < reference->channel_count; ++c) {
    MlsaReferenceChannel* channel = &reference->channels[c];
    mlsa_delay_line_clear(&channel->sent);
    memset(channel->spectra, 0, MLSA_KEPT_BLOCKS * sizeof(MlsaBins));
    channel->last_sample = 0;
    channel->sounding_hops = 0;
  }
}

void mlsa_reference_write(MlsaReference* reference, const MlsaTransform* transform,
                          const float* const* out, int count) {
  const int channels = reference->channel_count > 1 ? 2 : 1;
  float sent[MLSA_MAX_CHANNELS][MLSA_MAX_HOP];
  for (int c = 0; c < channels; ++c) mlsa_sanitise(out[c], count, sent[c]);
  for (int i = 0; channels > 1 && i < count; ++i) {
    sent[1][i] = (sent[0][i] - sent[1][i]) / 2;
    sent[0][i] -= sent[1][i];
  }
  for (int c = 0; c < channels; ++c) {
    MlsaReferenceChannel* channel = &reference->channels[c];
    float emphasised[MLSA_MAX_HOP];
    mlsa_transform_emphasise(transform, sent[c], count, &channel->last_sample, emphasised);
    mlsa_delay_line_write(&channel->sent, emphasised, count);
  }
}

void mlsa_reference_next(MlsaReference* reference, MlsaTransform* transform) {
  reference->hop = (reference->hop + 1) % MLSA_BLOCK_HOPS;
  if (reference->hop == 0) {
    reference->newest = (reference->newest + MLSA_KEPT_BLOCKS - 1) % MLSA_KEPT_BLOCKS;
  }
  const int hop_samples = transform->hop_samples;
  const int to_come = (MLSA_BLOCK_HOPS - 1 - reference->hop) * hop_samples;
  const int known = transform->fft.size - to_come;
  float* frame = transform->fft.signal;
  reference->power = 0;
  for (int c = 0; c < reference->channel_count; ++c) {
    MlsaReferenceChannel* channel = &reference->channels[c];
    mlsa_delay_line_read(&channel->sent, 0, hop_samples, frame);
    const float power = mlsa_kernels()->dot(frame, frame, hop_samples) / (float)hop_samples;
    reference->power += power;
    channel->sounding_hops =
        power > SILENT_POWER ? MEMORY_HOPS : mlsa_max_int(channel->sounding_hops - 1, 0);
    if (!mlsa_reference_sounds(reference, c)) continue;
    mlsa_delay_line_read(&channel->sent, 0, known, frame);
    memset(frame + known, 0, (size_t)to_come * sizeof(float));
    mlsa_transform_forward(transform, mlsa_reference_at(reference, c, 0));
  }
}
