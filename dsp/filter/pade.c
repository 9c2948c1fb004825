// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/filter/pade.h"

// Up to this radius a stage's response is right to 0.005 dB. The Pade approximant's nearest pole,
// where it turns unstable, is at 11.3.
static const float STAGE_RADIUS = 7.5F;

void mlsa_pade_init(MlsaPadeFilter* filter, const MlsaKernels* kernels, int channels) {
  *filter = (MlsaPadeFilter){.kernels = kernels};
  for (int i = 0; i < MLSA_STAGES; ++i) filter->stages[i].cascade.channels = channels;
  mlsa_pade_ramp_to(filter, &(MlsaCepstrum){0}, 0, 0);
}

void mlsa_pade_clear(MlsaPadeFilter* filter) {
  for (int i = 0; i < MLSA_STAGES; ++i) {
    memset(&filter->stages[i].cascade.state, 0, sizeof(MlsaCascadeState));
  }
}

// Rewrites the terms b(m) e_m beyond tap `first` on the taps of a sample ago, by the all-pass
// equation e_m + alpha e_{m-1} = z^-1 (e_{m-1} + alpha e_m). Afterwards b[first..] weigh the
// delayed taps. Returns the weight that stays on the undelayed tap `first`.
static float delay_taps(float* b, int first, int order, float alpha) {
  float next = 0;
  for (int m = order; m > first; --m) {
    const float here = b[m] - alpha * next;
    b[m] = alpha * here + next;
    next = here;
  }
  const float undelayed = b[first] - alpha * next;
  b[first] = next;
  return undelayed;
}

// Returns the number of groups that the frame needs.
static int find_weights(const MlsaCepstrum* frame, float* weights) {
  const float alpha = frame->alpha;
  const int groups = mlsa_max_int(1, (frame->order - 2) / MLSA_GROUP_ALL_PASSES + 1);
  float b[MLSA_MAX_COEFFICIENTS + MLSA_GROUP_ALL_PASSES] = {0};
  mlsa_cepstrum_to_filter(frame, b);

  memset(weights, 0, MLSA_WEIGHTS * sizeof(float));
  weights[MLSA_WEIGHT_ALPHA] = alpha;
  weights[MLSA_WEIGHT_GAIN] = expf(b[0]);
  float* taps = weights + MLSA_WEIGHT_TAPS;
  for (int g = 0; g < groups; ++g, taps += MLSA_GROUP_TAPS) {
    const int first = 1 + g * MLSA_GROUP_ALL_PASSES;
    const float undelayed = delay_taps(b, first, frame->order, alpha);
    memcpy(taps, b + first, MLSA_GROUP_TAPS * sizeof(float));
    if (g > 0) {
      taps[-1] = undelayed;
    } else {  // e_1[n] = (1 - alpha^2) u[n-1] + alpha e_1[n-1]
      weights[MLSA_WEIGHT_DIRECT] = (1 - alpha * alpha) * undelayed;
      taps[0] += alpha * undelayed;
    }
  }
  return groups;
}

// Groups that stop running must be silent when they start again.
static void set_groups(MlsaCascade* cascade, int groups) {
  for (int tap = groups * MLSA_GROUP_TAPS; tap < cascade->groups * MLSA_GROUP_TAPS; ++tap) {
    memset(cascade->state.taps[tap], 0, sizeof cascade->state.taps[tap]);
  }
  if (groups == 0) {
    memset(cascade->state.input, 0, sizeof cascade->state.input);
    memset(cascade->state.earlier_input, 0, sizeof cascade->state.earlier_input);
  }
  cascade->groups = groups;
}

// Aims at a fraction of the F that `weights` make, and at a gain.
static void aim_stage(MlsaStage* stage, const float* weights, int groups, float fraction,
                      float gain, int samples) {
  MlsaCascade* cascade = &stage->cascade;
  memcpy(cascade->weights, stage->target, sizeof stage->target);
  for (int i = 0; i < MLSA_WEIGHTS; ++i) stage->target[i] = fraction * weights[i];
  stage->target[MLSA_WEIGHT_ALPHA] = weights[MLSA_WEIGHT_ALPHA];
  stage->target[MLSA_WEIGHT_GAIN] = gain;
  if (samples == 0) memcpy(cascade->weights, stage->target, sizeof stage->target);
  set_groups(cascade, mlsa_max_int(samples > 0 ? stage->target_groups : 0, groups));
  stage->target_groups = groups;
  if (cascade->groups == 0) return;

  const float per_sample = 1 / (float)mlsa_max_int(samples, 1);
  for (int i = 0; i < MLSA_WEIGHTS; ++i) {
    cascade->steps[i] = (stage->target[i] - cascade->weights[i]) * per_sample;
  }
  cascade->gain_ratio = powf(gain / cascade->weights[MLSA_WEIGHT_GAIN], per_sample);
}

void mlsa_pade_ramp_to(MlsaPadeFilter* filter, const MlsaCepstrum* frame, float radius,
                       int samples) {
  float weights[MLSA_WEIGHTS];
  const int groups = find_weights(frame, weights);
  float left = 1;
  for (int i = 0; i < MLSA_STAGES; ++i) {
    const float fraction = left * radius > STAGE_RADIUS ? STAGE_RADIUS / radius : left;
    aim_stage(&filter->stages[i], weights, fraction > 0 ? groups : 0, fraction,
              i == 0 ? weights[MLSA_WEIGHT_GAIN] : 1, samples);
    left -= fraction;
  }
}

void mlsa_pade_process(MlsaPadeFilter* filter, const float* const* in, float* const* out,
                       int count) {
  MlsaCascade* running[MLSA_STAGES + 1] = {NULL};
  for (int i = 0, found = 0; i < MLSA_STAGES; ++i) {
    MlsaCascade* cascade = &filter->stages[filter->backwards ? MLSA_STAGES - 1 - i : i].cascade;
    if (cascade->groups > 0) running[found++] = cascade;
  }
  for (MlsaCascade** next = running; *next; in = (const float* const*)out) {
    MlsaCascade* cascade = *next++;
    if (cascade->channels == 1 && *next && (*next)->groups == cascade->groups) {
      filter->kernels->cascade_pair(cascade, *next++, in[0], out[0], count);
    } else {
      filter->kernels->cascade(cascade, in, out, count);
    }
  }
}

float mlsa_pade_activity(const MlsaPadeFilter* filter) {
  float lanes[MLSA_LANES] = {0};
  for (const MlsaStage* stage = filter->stages; stage < filter->stages + MLSA_STAGES; ++stage) {
    const MlsaCascadeState* state = &stage->cascade.state;
    for (int i = 0; i < MLSA_LANES; ++i) lanes[i] += fabsf(state->input[i]);
    for (int tap = 0; tap < stage->cascade.groups * MLSA_GROUP_TAPS; ++tap) {
      for (int i = 0; i < MLSA_LANES; ++i) lanes[i] += fabsf(state->taps[tap][i]);
    }
  }
  return mlsa_sum(lanes, MLSA_LANES);
}
