// SPDX-License-Identifier: GPL-2.0-or-later
// Learn key: it listens to a take, and offers keys that the user may accept.
#pragma once

#include "gui/model/label.h"
#include "gui/model/model.h"

/// Starts to listen, or stops early.
void mlsa_key_offer_toggle(MlsaModel* model);

/// Takes the sung pitch in one view, or 0.
void mlsa_key_offer_hear(MlsaModel* model, float hz);

/// It includes the present `pitch`, because the scale applies after that.
MlsaKeyGuess mlsa_key_offer(const MlsaModel* model);

/// As "D minor, A4 = 436 Hz". Rank 0 is the likeliest.
MlsaLabel mlsa_key_offer_label(const MlsaModel* model, int rank);

/// Sets the key, the scale and A4, and closes the offer.
void mlsa_key_offer_accept(MlsaModel* model, int rank);
