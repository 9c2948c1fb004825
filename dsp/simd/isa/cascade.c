// The MLSA filter's inner loop. dsp/simd/cascade.h explains the structure.

#include "dsp/simd/isa/vector.h"

enum { MOST_PARTS = MLSA_LANES / MLSA_WIDTH };

typedef union {
  Vector parts[MOST_PARTS];
  Quad quads[MLSA_MAX_CHANNELS][MLSA_CHANNEL_LANES / 4];
} Lanes;

// Advances every tap by a sample, and returns each lane's F applied to its input:
//
//   e_1[n] = (1 - alpha^2) u[n-1] + alpha e_1[n-1]
//   e_m[n] = (e_{m-1}[n-1] + alpha e_m[n-1]) - alpha e_{m-1}[n]
//
// With these brackets a tap waits only one multiply-add for the tap before it.
static MLSA_INLINED Lanes advance_taps(MlsaCascade* cascade, int parts, const Lanes* input,
                                       const Lanes* earlier) {
  const float alpha = cascade->weights[MLSA_WEIGHT_ALPHA];
  const float* weight = cascade->weights + MLSA_WEIGHT_TAPS;
  Vector* tap = (Vector*)cascade->state.taps;

  Vector fresh[MOST_PARTS];  // e_{m-1}[n]
  Vector stale[MOST_PARTS];  // e_{m-1}[n-1]
  Lanes sum = {0};
  MLSA_UNROLLED (p, parts) stale[p] = (1 - alpha * alpha) * earlier->parts[p] + alpha * tap[p];
  for (int g = cascade->groups; g > 0; --g) {
    Vector partial[MOST_PARTS];
    MLSA_UNROLLED (p, parts) {
      fresh[p] = stale[p];  // the delay between groups
      stale[p] = tap[p];
      tap[p] = fresh[p];
      partial[p] = weight[0] * fresh[p];
    }
    MLSA_UNROLLED (step, MLSA_GROUP_ALL_PASSES) {
      tap += MOST_PARTS;
      MLSA_UNROLLED (p, parts) {
        const Vector before = tap[p];
        fresh[p] = (stale[p] + alpha * before) - alpha * fresh[p];
        stale[p] = before;
        tap[p] = fresh[p];
        partial[p] += weight[step + 1] * fresh[p];
      }
    }
    MLSA_UNROLLED (p, parts) sum.parts[p] += partial[p];
    tap += MOST_PARTS;
    weight += MLSA_GROUP_TAPS;
  }
  MLSA_UNROLLED (p, parts) sum.parts[p] += cascade->weights[MLSA_WEIGHT_DIRECT] * input->parts[p];
  return sum;
}

// Closes a channel's two Pade sections P(F) / P(-F) around its lanes' outputs v_l. A section with
// input x feeds x + odd - even to its first lane, v_l to the next, and puts out x + 2 odd.
static inline float close_sections(const Quad* v, float x, Quad* input) {
  Quad a[2];
  memcpy(a, MLSA_PADE, sizeof a);
  const Quad odd = a[0] * v[0] + a[1] * v[1];  // and, in the upper half, even
  const Quad even = MLSA_PICK(odd, odd, 2, 3, 2, 3);
  const Quad outputs = x + 2 * (odd + MLSA_PICK((Quad){0}, odd, 0, 4, 2, 3));
  input[0] = MLSA_PICK(outputs - (odd + even), v[0], 0, 1, 4, 5);
  input[1] = MLSA_PICK(v[0], v[1], 2, 3, 4, 5);
  return outputs[MLSA_SECTIONS - 1];
}

static MLSA_INLINED void run(MlsaCascade* cascade, int channels, const float* const* in,
                             float* const* out, int count) {
  const int parts = (channels * MLSA_CHANNEL_LANES + MLSA_WIDTH - 1) / MLSA_WIDTH;
  const int moving =
      (MLSA_WEIGHT_TAPS + cascade->groups * MLSA_GROUP_TAPS + MLSA_WIDTH - 1) / MLSA_WIDTH;
  Vector* weights = (Vector*)cascade->weights;
  const Vector* steps = (const Vector*)cascade->steps;
  Lanes* input = (Lanes*)cascade->state.input;
  Lanes* earlier = (Lanes*)cascade->state.earlier_input;
  float gain = cascade->weights[MLSA_WEIGHT_GAIN];

  for (int n = 0; n < count; ++n) {
    const Lanes v = advance_taps(cascade, parts, input, earlier);
    for (int i = 0; i < moving; ++i) weights[i] += steps[i];
    MLSA_UNROLLED (p, parts) earlier->parts[p] = input->parts[p];
    MLSA_UNROLLED (c, channels) {
      out[c][n] = close_sections(v.quads[c], gain * in[c][n], input->quads[c]);
    }
    gain *= cascade->gain_ratio;
  }
  cascade->weights[MLSA_WEIGHT_GAIN] = gain;
}

void mlsa_cascade(MlsaCascade* cascade, const float* const* in, float* const* out, int count) {
  if (cascade->channels == 1) {
    run(cascade, 1, in, out, count);
  } else {
    run(cascade, 2, in, out, count);
  }
}
