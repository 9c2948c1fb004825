// The MLSA filter's inner loop. dsp/simd/cascade.h explains the structure.

#include "dsp/simd/isa/vector.h"

enum { PARTS = MLSA_LANES / MLSA_WIDTH };

typedef union {
  Vector parts[PARTS];
  Quad copies[MLSA_SECTION_ORDER];
} Lanes;

// Advances every tap by a sample, and returns each lane's F applied to its input:
//
//   e_1[n] = (1 - alpha^2) u[n-1] + alpha e_1[n-1]
//   e_m[n] = (e_{m-1}[n-1] + alpha e_m[n-1]) - alpha e_{m-1}[n]
//
// With these brackets a tap waits only one multiply-add for the tap before it.
static inline Lanes advance_taps(MlsaCascadeState* state, const float* weights, int groups) {
  const float alpha = weights[MLSA_WEIGHT_ALPHA];
  const float* weight = weights + MLSA_WEIGHT_TAPS;
  Vector* tap = (Vector*)state->taps;
  Vector* earlier = (Vector*)state->earlier_input;
  const Vector* input = (const Vector*)state->input;

  Vector fresh[PARTS];  // e_{m-1}[n]
  Vector stale[PARTS];  // e_{m-1}[n-1]
  Lanes sum;
  MLSA_UNROLLED (p, PARTS) {
    stale[p] = (1 - alpha * alpha) * earlier[p] + alpha * tap[p];
    sum.parts[p] = splat(0);
  }
  for (int g = 0; g < groups; ++g) {
    Vector partial[PARTS];
    MLSA_UNROLLED (p, PARTS) {
      fresh[p] = stale[p];  // the delay between groups
      stale[p] = tap[p];
      tap[p] = fresh[p];
      partial[p] = weight[0] * fresh[p];
    }
    MLSA_UNROLLED (stage, MLSA_GROUP_STAGES) {
      tap += PARTS;
      MLSA_UNROLLED (p, PARTS) {
        const Vector before = tap[p];
        fresh[p] = (stale[p] + alpha * before) - alpha * fresh[p];
        stale[p] = before;
        tap[p] = fresh[p];
        partial[p] += weight[stage + 1] * fresh[p];
      }
    }
    MLSA_UNROLLED (p, PARTS) sum.parts[p] += partial[p];
    tap += PARTS;
    weight += MLSA_GROUP_TAPS;
  }
  MLSA_UNROLLED (p, PARTS) {
    sum.parts[p] += weights[MLSA_WEIGHT_DIRECT] * input[p];
    earlier[p] = input[p];
  }
  return sum;
}

// Closes the four Pade sections P(F) / P(-F) around the lanes' outputs v_l. A section with input x
// feeds x + odd - even to its first lane, v_l to the next, and puts out x + 2 odd.
static inline float close_sections(MlsaCascadeState* state, Lanes v, float x) {
  Quad a[MLSA_SECTION_ORDER];
  memcpy(a, MLSA_PADE, sizeof a);
  const Quad odd = a[0] * v.copies[0] + a[2] * v.copies[2];
  const Quad even = a[1] * v.copies[1] + a[3] * v.copies[3];

  const Quad zero = {0};
  const Quad pairs = odd + __builtin_shufflevector(zero, odd, 0, 4, 5, 6);
  const Quad so_far = pairs + __builtin_shufflevector(zero, pairs, 0, 1, 4, 5);
  const Quad outputs = x + 2 * so_far;

  Quad* input = (Quad*)state->input;
  input[0] = outputs - (odd + even);
  MLSA_UNROLLED (l, MLSA_SECTION_ORDER - 1) input[l + 1] = v.copies[l];
  return outputs[MLSA_SECTIONS - 1];
}

void mlsa_cascade(MlsaCascade* cascade, const float* const* in, float* const* out, int count) {
  const int groups = cascade->groups;
  const int moving = (MLSA_WEIGHT_TAPS + groups * MLSA_GROUP_TAPS + MLSA_WIDTH - 1) / MLSA_WIDTH;
  Vector* weights = (Vector*)cascade->weights;
  const Vector* steps = (const Vector*)cascade->steps;
  float gain = cascade->weights[MLSA_WEIGHT_GAIN];

  for (int n = 0; n < count; ++n) {
    for (int channel = 0; channel < cascade->channels; ++channel) {
      MlsaCascadeState* state = &cascade->state[channel];
      const Lanes v = advance_taps(state, cascade->weights, groups);
      out[channel][n] = close_sections(state, v, gain * in[channel][n]);
    }
    for (int i = 0; i < moving; ++i) weights[i] += steps[i];
    gain *= cascade->gain_ratio;
  }
  cascade->weights[MLSA_WEIGHT_GAIN] = gain;
}
