#include "dsp/filter/filter.h"

void mlsa_filter_init(MlsaFilter* filter, const MlsaKernels* kernels, int channels) {
  *filter = (MlsaFilter){.kernels = kernels, .cascade = {.channels = channels}};
  mlsa_filter_aim(filter, &(MlsaCepstrum){0}, 0);
}

void mlsa_filter_clear(MlsaFilter* filter) {
  memset(filter->cascade.state, 0, sizeof filter->cascade.state);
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
  const int groups = mlsa_max_int(1, (frame->order - 2) / MLSA_GROUP_STAGES + 1);
  float b[MLSA_MAX_COEFFICIENTS + MLSA_GROUP_STAGES] = {0};
  mlsa_cepstrum_to_filter(frame, b);

  memset(weights, 0, MLSA_WEIGHTS * sizeof(float));
  weights[MLSA_WEIGHT_ALPHA] = alpha;
  weights[MLSA_WEIGHT_GAIN] = expf(b[0]);
  float* taps = weights + MLSA_WEIGHT_TAPS;
  for (int g = 0; g < groups; ++g, taps += MLSA_GROUP_TAPS) {
    const int first = 1 + g * MLSA_GROUP_STAGES;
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
  for (int channel = 0; channel < cascade->channels; ++channel) {
    for (int tap = groups * MLSA_GROUP_TAPS; tap < cascade->groups * MLSA_GROUP_TAPS; ++tap) {
      memset(cascade->state[channel].taps[tap], 0, MLSA_LANES * sizeof(float));
    }
  }
  cascade->groups = groups;
}

void mlsa_filter_aim(MlsaFilter* filter, const MlsaCepstrum* frame, int samples) {
  MlsaCascade* cascade = &filter->cascade;
  const int groups_before = samples > 0 ? filter->target_groups : 0;
  memcpy(cascade->weights, filter->target, sizeof filter->target);
  filter->target_groups = find_weights(frame, filter->target);
  if (samples == 0) memcpy(cascade->weights, filter->target, sizeof filter->target);
  set_groups(cascade, mlsa_max_int(groups_before, filter->target_groups));

  const float per_sample = 1 / (float)mlsa_max_int(samples, 1);
  for (int i = 0; i < MLSA_WEIGHTS; ++i) {
    cascade->steps[i] = (filter->target[i] - cascade->weights[i]) * per_sample;
  }
  const float gain_change = filter->target[MLSA_WEIGHT_GAIN] / cascade->weights[MLSA_WEIGHT_GAIN];
  cascade->gain_ratio = powf(gain_change, per_sample);
}

void mlsa_filter_process(MlsaFilter* filter, const float* const* in, float* const* out, int count) {
  filter->kernels->cascade(&filter->cascade, in, out, count);
}

float mlsa_filter_activity(const MlsaFilter* filter) {
  float lanes[MLSA_LANES] = {0};
  for (int channel = 0; channel < filter->cascade.channels; ++channel) {
    const MlsaCascadeState* state = &filter->cascade.state[channel];
    for (int i = 0; i < MLSA_LANES; ++i) lanes[i] += fabsf(state->input[i]);
    for (int tap = 0; tap < filter->cascade.groups * MLSA_GROUP_TAPS; ++tap) {
      for (int i = 0; i < MLSA_LANES; ++i) lanes[i] += fabsf(state->taps[tap][i]);
    }
  }
  float sum = 0;
  for (int i = 0; i < MLSA_LANES; ++i) sum += lanes[i];
  return sum;
}
