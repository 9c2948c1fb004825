// SPDX-License-Identifier: GPL-2.0-or-later

#include "gui/model/carrier_fault.h"

static const float MIN_RMS = 0.003F;  // less is the noise between notes

// Against the envelope's peak, a bass's saw is 35 dB down at the third formant.
static const float THIRD_FORMANT_HZ = 3000;
static const float DULL_DB = 42;

// A carrier is high if it has no partial up to here.
static const float LOWEST_PARTIAL_HZ = 290;
static const float HIGH_DB = 7;

// The envelope's highest level between two frequencies.
static float peak_db(const MlsaView* view, float low_hz, float high_hz) {
  enum { POINTS = 24 };
  float peak = -INFINITY;
  for (int i = 0; i <= POINTS; ++i) {
    const float hz = mlsa_lerp(low_hz, high_hz, (float)i / POINTS);
    peak = mlsa_max(mlsa_cepstrum_level(&view->carrier.shape, 2 * MLSA_PI_F * hz / view->rate_hz),
                    peak);
  }
  return MLSA_DB_PER_NEPER * peak;
}

static MlsaCarrierFault find_fault(const MlsaView* view) {
  const float low_db = peak_db(view, 0, LOWEST_PARTIAL_HZ);
  const float top_db = mlsa_max(peak_db(view, LOWEST_PARTIAL_HZ, THIRD_FORMANT_HZ / 2), low_db);
  if (peak_db(view, THIRD_FORMANT_HZ, THIRD_FORMANT_HZ + 1000) < top_db - DULL_DB) {
    return MLSA_CARRIER_DULL;
  }
  return low_db < top_db - HIGH_DB ? MLSA_CARRIER_HIGH : MLSA_CARRIER_FINE;
}

bool mlsa_carrier_judge(MlsaCarrierJudge* judge, const MlsaView* view) {
  if (view->carrier.rms < MIN_RMS) return false;
  const MlsaCarrierFault fault = find_fault(view);
  judge->contrary_views = mlsa_max_int(judge->contrary_views + (fault == judge->fault ? -1 : 1), 0);
  if (judge->contrary_views < MLSA_VIEWS_PER_SECOND) return false;
  *judge = (MlsaCarrierJudge){.fault = fault};
  return true;
}
