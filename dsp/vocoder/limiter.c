#include "dsp/vocoder/limiter.h"

// Whitening turns a saw into pulses, whose peaks are this much higher at the same loudness.
static const float CREST_RATIO = 4;
static const double RELEASE_SECONDS = 0.025;  // longer than the period of a bass note
static const float MAX_PEAK = 1e6F;           // so that an overflow is soon forgotten

void mlsa_limiter_init(MlsaLimiter* limiter, double rate_hz) {
  *limiter = (MlsaLimiter){.decay = (float)exp(-1 / (RELEASE_SECONDS * rate_hz))};
}

void mlsa_limiter_aim(MlsaLimiter* limiter, float expected_gain, int hop_samples) {
  mlsa_ramp_aim(&limiter->strictness, 1 / (CREST_RATIO * expected_gain), hop_samples);
}

static void find_sizes(const float* const* signal, int channels, int count, float* sizes) {
  const float* first = signal[0];
  const float* last = signal[channels - 1];
  for (int i = 0; i < count; ++i) {
    sizes[i] = mlsa_min(mlsa_max(fabsf(first[i]), fabsf(last[i])), MAX_PEAK);
  }
}

// Leaves the share of each sample that may pass in `shares`.
static void find_shares(MlsaLimiter* self, MlsaSpan span, int channels, const float* const* carrier,
                        const float* const* filtered, float* shares) {
  float in[MLSA_MAX_HOP];
  find_sizes(carrier, channels, span.count, in);
  find_sizes(filtered, channels, span.count, shares);
  MlsaLimiter state = *self;
  for (int i = 0; i < span.count; ++i) {
    in[i] = state.carrier_peak = mlsa_max(in[i], state.carrier_peak * state.decay);
    shares[i] = state.filtered_peak = mlsa_max(shares[i], state.filtered_peak * state.decay);
  }
  *self = state;
  for (int i = 0; i < span.count; ++i) {
    const float excess = shares[i] * mlsa_ramp_value(state.strictness, span.start + i);
    shares[i] = excess > in[i] ? in[i] / excess : 1;
  }
}

void mlsa_limiter_process(MlsaLimiter* limiter, MlsaSpan span, int channels,
                          const float* const* carrier, MlsaRamp gain, float* const* filtered) {
  float shares[MLSA_MAX_HOP];
  find_shares(limiter, span, channels, carrier, (const float* const*)filtered, shares);
  for (int channel = 0; channel < channels; ++channel) {
    float* signal = filtered[channel];
    for (int i = 0; i < span.count; ++i) {
      signal[i] *= shares[i] * mlsa_ramp_value(gain, span.start + i);
    }
  }
}
