// SPDX-License-Identifier: GPL-2.0-or-later

#include "formats/bridge/buses.h"

void mlsa_host_audio_connect(MlsaHostAudio* audio, const MlsaPlugin* plugin, bool is_input,
                             int index, float* const* channels, int count) {
  const MlsaBus bus = mlsa_bus_at(plugin, is_input, index);
  if (!channels || bus.channels == 0) return;
  MlsaChannelSet* set = is_input ? &audio->in : &audio->out;
  if (bus.is_sidechain) set = &audio->sidechain;
  for (int c = 0; c < mlsa_min_int(count, MLSA_MAX_CHANNELS); ++c) {
    if (channels[c]) set->samples[set->count++] = channels[c];
  }
}

void mlsa_host_audio_advance(MlsaHostAudio* audio, size_t samples) {
  MlsaChannelSet* const sets[] = {&audio->in, &audio->sidechain, &audio->out};
  for (size_t i = 0; i < MLSA_COUNT(sets); ++i) {
    for (int c = 0; c < sets[i]->count; ++c) sets[i]->samples[c] += samples;
  }
}

void mlsa_channel_set_copy(MlsaChannelSet from, MlsaChannelSet to, size_t samples) {
  for (size_t i = 0; to.count > 0 && i < samples; ++i) {
    const float left = from.count > 0 ? from.samples[0][i] : 0;
    const float right = from.count > 1 ? from.samples[1][i] : left;
    to.samples[0][i] = from.count > to.count ? left / 2 + right / 2 : left;
    if (to.count > 1) to.samples[1][i] = right;
  }
}
