#include "dsp/natural/residual.h"

#include "dsp/cepstrum/warp.h"

// Grains move by a few milliseconds, and the envelope must change little in that time.
static const float ENVELOPE_SECONDS = 0.004F;

void mlsa_residual_init(MlsaResidual* residual, double rate_hz, int delay_hops) {
  *residual = (MlsaResidual){delay_hops, .envelope.alpha = mlsa_warp_rest_alpha(rate_hz)};
  mlsa_guarded_init(&residual->inverse, rate_hz, 1);
  mlsa_guarded_init(&residual->forward, rate_hz, 1);
  residual->inverse.filter.backwards = true;
  mlsa_grid_widths(&residual->forward.grid, residual->envelope.alpha, rate_hz, &residual->widths);
}

void mlsa_residual_reset(MlsaResidual* residual) {
  residual->envelope = (MlsaCepstrum){.alpha = residual->envelope.alpha};
  for (int i = 0; i <= MLSA_MOST_RESIDUAL_HOPS; ++i) {
    residual->frames[i] = residual->envelope;
    residual->gains[i] = mlsa_ramp_at_rest(1);
  }
  mlsa_guarded_reset(&residual->inverse);
  mlsa_guarded_reset(&residual->forward);
  mlsa_guarded_aim(&residual->inverse, &residual->envelope);  // both start flat
}

static MlsaCepstrum negated(const MlsaCepstrum* frame) {
  MlsaCepstrum opposite = {.alpha = frame->alpha};
  mlsa_cepstrum_add(&opposite, -1, frame);
  return opposite;
}

// The filters have no gain of their own, b(0), which both would apply first.
void mlsa_residual_take(MlsaResidual* residual, const MlsaCepstrum* envelope, float* signal) {
  const MlsaSpan hop = {0, residual->inverse.hop_samples};
  const MlsaGrid* grid = &residual->inverse.grid;
  MlsaCepstrum* frame = &residual->envelope;
  mlsa_cepstrum_approach(frame, envelope, mlsa_hop_share(ENVELOPE_SECONDS));
  float b[MLSA_MAX_COEFFICIENTS];
  mlsa_cepstrum_to_filter(frame, b);
  frame->c[0] -= b[0];
  const MlsaCepstrum wanted = negated(frame);
  mlsa_guarded_aim(&residual->inverse, &wanted);

  for (int i = residual->delay_hops; i > 0; --i) {
    residual->frames[i] = residual->frames[i - 1];
    residual->gains[i] = residual->gains[i - 1];
  }
  residual->frames[0] = negated(&residual->inverse.frame);
  MlsaCurve levels;
  mlsa_grid_levels(grid, &residual->frames[0], frame->alpha, &levels);
  mlsa_ramp_aim(&residual->gains[0], sqrtf(mlsa_grid_power(grid, &residual->widths, &levels)),
                hop.count);
  mlsa_guarded_process(&residual->inverse, (const float*[]){signal}, &signal, hop.count);
  mlsa_ramp_scale(residual->gains[0], hop, signal);
}

void mlsa_residual_restore(MlsaResidual* residual, float alpha, float nepers, float* signal) {
  const int count = residual->forward.hop_samples;
  const MlsaRamp gain = residual->gains[residual->delay_hops];
  for (int i = 0; i < count; ++i) signal[i] /= mlsa_ramp_value(gain, i);
  MlsaCepstrum frame = residual->frames[residual->delay_hops];
  frame.alpha = alpha;
  frame.c[0] += nepers;
  mlsa_guarded_aim(&residual->forward, &frame);
  mlsa_guarded_process(&residual->forward, (const float*[]){signal}, &signal, count);
}
