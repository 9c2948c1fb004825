// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/vocoder/player.h"

// A clip has no correlation to go with its F0. This one is too weak to overrule the envelope on
// what is a consonant.
static const float PITCH_STRENGTH = 0.8F;

static MlsaPitch pitch_at(const MlsaClip* clip, double frame) {
  const float before_hz = clip->f0_hz[(int)frame % clip->count];
  const float after_hz = clip->f0_hz[((int)frame + 1) % clip->count];
  const float fraction = (float)(frame - floor(frame));
  const float nearer_hz = fraction < 0.5F ? before_hz : after_hz;
  const float hz =
      before_hz > 0 && after_hz > 0 ? mlsa_lerp(before_hz, after_hz, fraction) : nearer_hz;
  return (MlsaPitch){hz, hz > 0 ? PITCH_STRENGTH : 0};
}

static double wrap(const MlsaClip* clip, double frame) {
  return fmax(frame - clip->count * floor(frame / clip->count), 0);
}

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

MlsaPitch mlsa_player_next(MlsaPlayer* player, const MlsaGrid* grid,
                           const MlsaVocoderSettings* settings, int delay_hops,
                           MlsaEnvelope* envelope) {
  const MlsaClip* clip = player->clip;
  envelope->measured = true;
  if (!clip) return (MlsaPitch){0};
  if (!player->playing) player->waiting_hops = delay_hops;
  if (!player->playing || settings->position != player->position) {
    player->frame = (double)settings->position * (clip->count - 1);
  }
  player->playing = true;
  player->position = settings->position;
  const double hop_seconds = mlsa_hop_samples(clip->rate_hz) / clip->rate_hz;
  const double step = settings->speed * hop_seconds * clip->frames_per_second;
  if (player->waiting_hops > 0) {
    --player->waiting_hops;
  } else {
    player->frame = wrap(clip, player->frame + step);
    read_between(clip, player->frame, grid, envelope);
  }
  return pitch_at(clip, player->frame);
}

float mlsa_player_playhead(const MlsaPlayer* player) {
  return player->clip && player->playing ? (float)(player->frame / player->clip->count) : 0;
}
