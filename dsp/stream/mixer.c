#include "dsp/stream/mixer.h"

#include <string.h>

static const float MAX_INPUT = 16;  // +24 dBFS, which `gain` can still bring back
static const float MAX_OUTPUT = 2;

static inline float bounded(float x, float limit) {
  return mlsa_clamp(isnan(x) ? 0 : x, -limit, limit);
}

// 2 - 1/x meets x at 1 with the same slope.
static inline float soft_limit(float x) {
  const float size = fabsf(x);
  const float bent = copysignf(MAX_OUTPUT - 1 / mlsa_max(size, 1), x);
  const float straight = isnan(x) ? 0 : x;
  return size > 1 ? bent : straight;
}

void mlsa_mixer_admit(const float* in, int count, float* out) {
  if (!in) {
    memset(out, 0, (size_t)count * sizeof(float));
    return;
  }
  for (int i = 0; i < count; ++i) out[i] = bounded(in[i], MAX_INPUT);
}

void mlsa_mixer_aim(MlsaMixer* mixer, const MlsaMixerSettings* settings, bool jump,
                    int hop_samples) {
  const float gain = mlsa_db_to_gain(settings->gain_db);
  mlsa_fader_aim(&mixer->wet, gain * settings->mix, jump, hop_samples);
  mlsa_fader_aim(&mixer->dry, gain * (1 - settings->mix), jump, hop_samples);
  mlsa_fader_aim(&mixer->enabled, settings->enabled ? 1 : 0, jump, hop_samples);
}

void mlsa_mixer_process(const MlsaMixer* mixer, MlsaSpan span, const float* dry, const float* wet,
                        float* out) {
  const MlsaRamp wet_gain = mixer->wet.ramp;
  const MlsaRamp dry_gain = mixer->dry.ramp;
  const MlsaRamp enabled = mixer->enabled.ramp;
  for (int i = 0; i < span.count; ++i) {
    const int at = span.start + i;
    out[i] =
        soft_limit(mlsa_ramp_value(wet_gain, at) * wet[i] + mlsa_ramp_value(dry_gain, at) * dry[i]);
  }
  if (mlsa_ramp_rests_at(enabled, 1)) return;

  for (int i = 0; i < span.count; ++i) {
    const float share = mlsa_ramp_value(enabled, span.start + i);
    out[i] = bounded(mlsa_lerp(bounded(dry[i], MAX_OUTPUT), out[i], share), MAX_OUTPUT);
  }
}
