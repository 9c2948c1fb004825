// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/vocoder/player.h"

static void read_between(const MlsaClip* clip, double frame, const MlsaGrid* grid,
                         MlsaEnvelope* envelope) {
  const int index = (int)frame % clip->count;
  const MlsaEnvelope* before = &clip->envelopes[index];
  const MlsaEnvelope* after = &clip->envelopes[(index + 1) % clip->count];
  const float fraction = (float)(frame - floor(frame));
  MlsaCepstrum blend = before->power > 0 ? before->frame : after->frame;
  if (after->power > 0) mlsa_cepstrum_approach(&blend, &after->frame, fraction);
  envelope->power = mlsa_lerp(before->power, after->power, fraction);

  MlsaCurve levels;
  mlsa_grid_levels(grid, &blend, envelope->frame.alpha, &levels);
  mlsa_grid_fit(grid, &levels, &envelope->frame);
}

void mlsa_player_next(MlsaPlayer* player, const MlsaGrid* grid, const MlsaVocoderSettings* settings,
                      int delay_hops, MlsaEnvelope* envelope) {
  const MlsaClip* clip = player->clip;
  envelope->measured = true;
  envelope->power = 0;
  if (!clip) return;
  if (!player->playing) player->waiting_hops = delay_hops;
  if (!player->playing || settings->position != player->position) {
    player->frame = (double)settings->position * (clip->count - 1);
  }
  player->playing = true;
  player->position = settings->position;
  if (player->waiting_hops > 0) {
    --player->waiting_hops;
    return;
  }
  const double hop_seconds = mlsa_hop_samples(clip->rate_hz) / clip->rate_hz;
  const double next = player->frame + settings->speed * hop_seconds * clip->frames_per_second;
  player->frame = fmax(next - clip->count * floor(next / clip->count), 0);
  read_between(clip, player->frame, grid, envelope);
}

float mlsa_player_playhead(const MlsaPlayer* player) {
  return player->clip && player->playing ? (float)(player->frame / player->clip->count) : 0;
}
