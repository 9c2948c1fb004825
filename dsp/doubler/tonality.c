// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/doubler/tonality.h"

// The evidence is kept within this on each side of 0. Notes end at 0, and start at the second.
static const float MAX_EVIDENCE_SECONDS = 0.4F;
static const float ONSET_EVIDENCE_SECONDS = 0.16F;
static const float FIRST_EVIDENCE_SECONDS = 0.1F;

// A staccato note is steady only for a moment, so that moment counts for more.
static const float STEADY_WEIGHT = 5;

// A tom decays by 60 dB a second, and a piano by 20.
static const float MAX_HELD_DB_PER_SECOND = 40;

// A note's release decays as a drum does. So what lies this far under the recent peak is ignored.
static const float TAIL_DB = 15;
static const float PEAK_RELEASE_DB_PER_SECOND = 20;

MlsaTonality mlsa_tonality_start(void) {
  return (MlsaTonality){.evidence_seconds = FIRST_EVIDENCE_SECONDS};
}

// An attack says nothing, since notes and drums both have one.
static float weigh(const MlsaMultipitchEstimate* estimate, float last_power, float seconds) {
  if (estimate->texture == MLSA_TEXTURE_STEADY) return STEADY_WEIGHT;
  const float held_ratio = mlsa_db_to_power(MAX_HELD_DB_PER_SECOND * seconds);
  if (estimate->power > last_power * held_ratio) return 0;
  const bool decays = estimate->power * held_ratio < last_power;
  return decays || estimate->texture == MLSA_TEXTURE_NOISY ? -1 : 1;
}

void mlsa_tonality_update(MlsaTonality* tonality, const MlsaMultipitchEstimate* estimate,
                          float seconds) {
  const float weight = weigh(estimate, tonality->last_power, seconds);
  tonality->last_power = estimate->power;
  tonality->peak_power =
      mlsa_max(estimate->power,
               tonality->peak_power * mlsa_db_to_power(-PEAK_RELEASE_DB_PER_SECOND * seconds));
  if (estimate->power <= tonality->peak_power * mlsa_db_to_power(-TAIL_DB)) return;
  tonality->evidence_seconds = mlsa_clamp(tonality->evidence_seconds + weight * seconds,
                                          -MAX_EVIDENCE_SECONDS, MAX_EVIDENCE_SECONDS);
  tonality->tonal = tonality->evidence_seconds > (tonality->tonal ? 0 : ONSET_EVIDENCE_SECONDS);
}
