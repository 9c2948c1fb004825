// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/model/key_offer.h"

#include <stdio.h>

#include "gui/model/music.h"

void mlsa_key_offer_toggle(MlsaModel* model) {
  if (model->key_offer == MLSA_OFFER_LISTENING) {
    model->key_offer = MLSA_OFFER_SHOWN;
  } else {
    model->key_offer = MLSA_OFFER_LISTENING;
    model->key_finder = (MlsaKeyFinder){0};
  }
}

void mlsa_key_offer_hear(MlsaModel* model, float hz) {
  if (model->key_offer == MLSA_OFFER_LISTENING && mlsa_key_finder_hear(&model->key_finder, hz)) {
    model->key_offer = MLSA_OFFER_SHOWN;
    model->stale = MLSA_STALE_ALL;
  }
}

MlsaKeyGuess mlsa_key_offer(const MlsaModel* model) {
  return mlsa_key_finder_guess(&model->key_finder, model->values[MLSA_PORT_PITCH]);
}

MlsaLabel mlsa_key_offer_label(const MlsaModel* model, int rank) {
  const MlsaKeyGuess guess = mlsa_key_offer(model);
  const MlsaMusicalKey key = guess.keys[rank];
  MlsaLabel label;
  snprintf(label.text, sizeof label.text, "%s %s, A4 = %.0f Hz",
           mlsa_music_tonic_name(key.scale, key.tonic),
           key.scale == MLSA_SCALE_MAJOR ? "major" : "minor", guess.a4_hz);
  return label;
}

void mlsa_key_offer_accept(MlsaModel* model, int rank) {
  const MlsaKeyGuess guess = mlsa_key_offer(model);
  mlsa_model_change(model, MLSA_PORT_KEY, (float)guess.keys[rank].tonic);
  mlsa_model_change(model, MLSA_PORT_VOICE_SCALE, (float)guess.keys[rank].scale);
  mlsa_model_change(model, MLSA_PORT_TUNING, guess.a4_hz);
  model->key_offer = MLSA_OFFER_NONE;
}
