// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/voice/panner.h"

enum { RINGING_HOPS = MLSA_HOPS_PER_SECOND / 10 };

// left = gl mid + gr side, and right = gr mid - gl side. This inverts that for one line.
static float project(float left_gain, float right_gain, float pan, bool side) {
  const float left = mlsa_image_pan_gain(left_gain, pan, 0);
  const float right = mlsa_image_pan_gain(right_gain, pan, 1);
  return (side ? left * right_gain - right * left_gain : left * left_gain + right * right_gain) /
         (left_gain * left_gain + right_gain * right_gain);
}

static void weigh_lines(const MlsaSynthesisParams* params, bool side,
                        MlsaMixedExcitation* excitation) {
  const MlsaStereoImage* image = params->voice.image;
  const MlsaRamp* gains = image->gains;
  for (int i = 0; i < excitation->line_count; ++i) {
    const MlsaLine* line = &params->excitation.lines[i];
    MlsaRamp* level = &excitation->lines[i].level;
    level->to = line->level.from * project(gains[0].from, gains[1].from, line->pan.from, side);
    mlsa_ramp_to(level, line->level.to * project(gains[0].to, gains[1].to, line->pan.to, side),
                 image->hop_samples);
  }
}

static bool has_panned_line(const MlsaMixedExcitation* excitation) {
  bool panned = false;
  for (int i = 0; i < excitation->line_count; ++i) {
    panned |= !mlsa_ramp_rests_at(excitation->lines[i].pan, 0);
  }
  return panned;
}

void mlsa_panner_render(MlsaPanner* panner, const MlsaEngine* type, void* mid,
                        const MlsaSynthesisParams* params, float* const* out) {
  memcpy(panner->gains, params->voice.image->gains, sizeof panner->gains);
  if (has_panned_line(&params->excitation)) {
    if (panner->side_hops_left == 0) type->reset(panner->side);
    panner->side_hops_left = RINGING_HOPS;
  } else if (panner->side_hops_left == 0 || --panner->side_hops_left == 0) {
    type->render(mid, params, out);
    return;
  }
  MlsaSynthesisParams part = *params;
  weigh_lines(params, false, &part.excitation);
  type->render(mid, &part, out);
  weigh_lines(params, true, &part.excitation);
  memset(part.excitation.noise, 0, sizeof part.excitation.noise);
  type->render(panner->side, &part, out + 1);
}

void mlsa_panner_finish(MlsaPanner* panner, const MlsaEngine* type, void* mid, MlsaSpan span,
                        float* const* signal) {
  const bool has_side = panner->side_hops_left > 0;
  if (type->finish) type->finish(mid, span, signal);
  if (type->finish && has_side) type->finish(panner->side, span, signal + 1);
  for (int i = 0; i < span.count; ++i) {
    const float left_gain = mlsa_ramp_value(panner->gains[0], span.start + i);
    const float right_gain = mlsa_ramp_value(panner->gains[1], span.start + i);
    const float centre = signal[0][i];
    const float side = has_side ? signal[1][i] : 0;
    signal[0][i] = left_gain * centre + right_gain * side;
    signal[1][i] = right_gain * centre - left_gain * side;
  }
}
