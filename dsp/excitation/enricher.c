#include "dsp/excitation/enricher.h"

#include <string.h>

static const double OFFSET_HZ = 20;

// Above this, partials add crossings that come and go.
static const double LOWS_HZ = 700;

// The pulses are flat. They fade in up to here, which spares the carrier's own fundamental, and
// then fall as a saw does.
static const double TILT_HZ = 500;
static const double PULSE_GAIN = 0.038;  // as strong as a sine that they are made from

void mlsa_enricher_init(MlsaEnricher* enricher, double rate_hz) {
  *enricher = (MlsaEnricher){
      .centre = mlsa_biquad(MLSA_HIGH_PASS, OFFSET_HZ, 0.5, rate_hz),
      .lows = mlsa_biquad(MLSA_LOW_PASS, LOWS_HZ, 0.5, rate_hz),
      .tilt = mlsa_biquad(MLSA_BAND_PASS, TILT_HZ, sqrt(0.5), rate_hz),
      .scale = (float)(PULSE_GAIN * sqrt(rate_hz)),
  };
}

// Dividing by the root of its length gives the pulses the same power at every pitch.
static float swing_height(const MlsaEnricher* self) {
  return self->scale * (float)(self->swing_area / sqrt(self->swing_samples + 1e-9));
}

// Takes a sample. A pulse for a crossing just before it is centred just after `place`.
static void watch(MlsaEnricher* self, double now, float* place) {
  const double last = self->last;
  self->last = now;
  if (last < 0 && now < 0) {
    self->swing_area -= (last + now) / 2;
    self->swing_samples += 1;
  } else if (now < 0) {
    self->swing_samples = now / (now - last);
    self->swing_area = -now * self->swing_samples / 2;
  } else if (last < 0) {
    const double fraction = last / (last - now);
    self->swing_samples += fraction;
    self->swing_area -= last * fraction / 2;
    mlsa_pulse_add(place, mlsa_min((float)fraction, 0.9999F), swing_height(self));
  }
}

void mlsa_enricher_add(MlsaEnricher* enricher, MlsaRamp gain, MlsaSpan span, float* signal) {
  float* pulses = enricher->pulses;
  for (int i = 0; i < span.count; ++i) {
    const double centred = mlsa_biquad_run(&enricher->centre, signal[i]);
    watch(enricher, mlsa_biquad_run(&enricher->lows, centred), pulses + i + MLSA_PULSE_REACH - 1);
    const float harmonics = (float)mlsa_biquad_run(&enricher->tilt, pulses[i]);
    const float share = mlsa_ramp_value(gain, span.start + i);
    signal[i] = (signal[i] + share * harmonics) / sqrtf(1 + share * share);
  }
  enum { TAIL = 2 * MLSA_PULSE_REACH };
  memmove(pulses, pulses + span.count, TAIL * sizeof(float));
  memset(pulses + TAIL, 0, (size_t)span.count * sizeof(float));
}
