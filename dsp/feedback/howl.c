// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/feedback/howl.h"

static const float LOCK_SMOOTHING = 0.1F;  // for each block
static const float LOCKED = 0.75F;  // the mean square of the phasors, weighted by the error's power

// A howl grows until something is overloaded. Under this level, a locked note is taken to be an
// electronic source in exact unison.
static const float LOUD_POWER = MLSA_NOMINAL_RMS * MLSA_NOMINAL_RMS;

// A voice that is its own carrier is always locked, so only a level that no singer reaches tells.
static const float OVERLOADED_POWER = 0.25F;

// A path that is learnt from a steady howl is right only for steady sound, so the howl comes back
// in pulses, which are too short to lock. For 2 s after a howl, any loud block counts as one.
enum { ALERT_BLOCKS = 64 };

bool mlsa_howl_detect(MlsaHowlDetector* detector, const MlsaTransform* transform,
                      const MlsaBins* error, const MlsaBins* sent, bool voice_is_carrier) {
  float locked = 0;
  float all = 0;
  float error_power = 0;
  float sent_power = 0;
  for (int k = 0; k < MLSA_HOWL_BINS; ++k) {
    const float complex e = mlsa_complex(error->re[k], error->im[k]);
    const float complex x = mlsa_complex(sent->re[k], -sent->im[k]);
    detector->lock[k] +=
        LOCK_SMOOTHING * (mlsa_unit_phasor(mlsa_multiply(e, x)) - detector->lock[k]);
    locked += mlsa_norm(e) * mlsa_norm(detector->lock[k]);
    all += mlsa_norm(e);
    const float scale = transform->band_scales[k / MLSA_BAND_BINS];
    error_power += 2 * scale * mlsa_norm(e);  // it fills half of its frame
    sent_power += scale * mlsa_norm(x);
  }
  const bool loud =
      mlsa_max(error_power, sent_power) > (voice_is_carrier ? OVERLOADED_POWER : LOUD_POWER);
  const bool howls = loud && (locked > LOCKED * all || detector->alert_blocks > 0);
  detector->alert_blocks = howls ? ALERT_BLOCKS : mlsa_max_int(detector->alert_blocks - 1, 0);
  return howls;
}
