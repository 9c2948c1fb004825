// SPDX-License-Identifier: GPL-2.0-or-later
// The MLSA filter's inner loop. dsp/simd/cascade.h explains the structure.

#include <stdbool.h>

#include "dsp/simd/isa/vector.h"

enum { MAX_PARTS = MLSA_LANES / MLSA_WIDTH };

typedef union {
  Vector parts[MAX_PARTS];
  Quad quads[MLSA_MAX_CHANNELS][MLSA_CHANNEL_LANES / 4];
} Lanes;

// Two neighbouring lanes as one value.
typedef uint64_t Pairs __attribute__((vector_size(sizeof(Vector))));

// Weight i for every lane. With two stages, lanes and weights both take turns between them.
static MLSA_INLINED Vector weight_at(const float* weights, int stages, int i) {
  if (stages == 1) return splat(weights[i]);
  uint64_t pair;
  memcpy(&pair, weights + 2 * i, sizeof pair);
  return (Vector)(pair | (Pairs){0});
}

// Advances every tap by a sample, and returns each lane's F applied to its input:
//
//   e_1[n] = (1 - alpha^2) u[n-1] + alpha e_1[n-1]
//   e_m[n] = (e_{m-1}[n-1] + alpha e_m[n-1]) - alpha e_{m-1}[n]
//
// With these brackets a tap waits only one multiply-add for the tap before it.
static MLSA_INLINED Lanes advance_taps(MlsaCascadeState* state, int parts, const float* weights,
                                       int stages, int groups, bool folded) {
  const float alpha = weights[stages * MLSA_WEIGHT_ALPHA];
  const float* weight = weights + stages * MLSA_WEIGHT_TAPS;
  const Vector* input = (const Vector*)state->input;
  Vector* earlier = (Vector*)state->earlier_input;
  Vector* tap = (Vector*)state->taps;

  Vector fresh[MAX_PARTS];  // e_{m-1}[n]
  Vector stale[MAX_PARTS];  // e_{m-1}[n-1]
  Lanes sum = {0};
  MLSA_UNROLLED (p, parts) stale[p] = (1 - alpha * alpha) * earlier[p] + alpha * tap[p];
  if (folded) {  // each odd lane goes on from the last tap of the even lane before it
    const Vector* last = tap + (groups * MLSA_GROUP_TAPS - 1) * MAX_PARTS;
    MLSA_UNROLLED (p, parts)
      stale[p] = (Vector)(((Pairs)stale[p] & UINT32_MAX) | (Pairs)last[p] << 32);
  }
  for (int g = groups; g > 0; --g) {
    Vector partial[MAX_PARTS];
    MLSA_UNROLLED (p, parts) {
      fresh[p] = stale[p];  // the delay between groups
      stale[p] = tap[p];
      tap[p] = fresh[p];
      partial[p] = weight_at(weight, stages, 0) * fresh[p];
    }
    MLSA_UNROLLED (step, MLSA_GROUP_ALL_PASSES) {
      tap += MAX_PARTS;
      MLSA_UNROLLED (p, parts) {
        const Vector before = tap[p];
        fresh[p] = (stale[p] + alpha * before) - alpha * fresh[p];
        stale[p] = before;
        tap[p] = fresh[p];
        partial[p] += weight_at(weight, stages, step + 1) * fresh[p];
      }
    }
    MLSA_UNROLLED (p, parts) sum.parts[p] += partial[p];
    tap += MAX_PARTS;
    weight += stages * MLSA_GROUP_TAPS;
  }
  MLSA_UNROLLED (p, parts) {
    sum.parts[p] += weight_at(weights, stages, MLSA_WEIGHT_DIRECT) * input[p];
    earlier[p] = input[p];
  }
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

static inline int weights_in_use(const MlsaCascade* cascade) {
  return MLSA_WEIGHT_TAPS + cascade->groups * MLSA_GROUP_TAPS;
}

static inline void move_weights(float* weights, const float* steps, int count) {
  for (int i = 0; i < count; i += MLSA_WIDTH) {
    *(Vector*)(weights + i) += *(const Vector*)(steps + i);
  }
}

static MLSA_INLINED void run(MlsaCascade* cascade, int channels, const float* const* in,
                             float* const* out, int count) {
  const int parts = (channels * MLSA_CHANNEL_LANES + MLSA_WIDTH - 1) / MLSA_WIDTH;
  const int moving = weights_in_use(cascade);
  Lanes* input = (Lanes*)cascade->state.input;
  float gain = cascade->weights[MLSA_WEIGHT_GAIN];

  for (int n = 0; n < count; ++n) {
    const Lanes v =
        advance_taps(&cascade->state, parts, cascade->weights, 1, cascade->groups, false);
    move_weights(cascade->weights, cascade->steps, moving);
    MLSA_UNROLLED (c, channels) {
      out[c][n] = close_sections(v.quads[c], gain * in[c][n], input->quads[c]);
    }
    gain *= cascade->gain_ratio;
  }
  cascade->weights[MLSA_WEIGHT_GAIN] = gain;
}

// a0 b0 a1 b1 ... from `count` values of each, in whole Quads: one at least.
static MLSA_INLINED void weave(const void* a, const void* b, int count, void* woven) {
  const Quad* x = a;
  const Quad* y = b;
  Quad* both = woven;
  int q = 0;
  do {
    both[2 * q] = MLSA_PICK(x[q], y[q], 0, 4, 1, 5);
    both[2 * q + 1] = MLSA_PICK(x[q], y[q], 2, 6, 3, 7);
  } while (4 * ++q < count);
}

static MLSA_INLINED void unweave(const void* woven, int count, void* a, void* b) {
  const Quad* both = woven;
  Quad* x = a;
  Quad* y = b;
  for (int q = 0; q < (count + 3) / 4; ++q) {
    x[q] = MLSA_PICK(both[2 * q], both[2 * q + 1], 0, 2, 4, 6);
    y[q] = MLSA_PICK(both[2 * q], both[2 * q + 1], 1, 3, 5, 7);
  }
}

// One channel fills only half of the widest vector. So the later half of its groups runs in the odd
// lanes, beside the earlier half in the even ones. That pays only if all groups are in use.
static inline void run_folded(MlsaCascade* cascade, const float* in, float* out, int count) {
  enum {
    OWN = MLSA_CHANNEL_LANES,
    GROUPS = MLSA_MAX_GROUPS / 2,
    TAPS = GROUPS * MLSA_GROUP_TAPS,
    MOVING = MLSA_WEIGHT_TAPS + TAPS
  };
  _Static_assert(TAPS % 4 == 0, "The later weights must start at a whole Quad");
  MlsaCascadeState* state = &cascade->state;
  MlsaCascadeState both;
  MLSA_ALIGNED float weights[MLSA_WEIGHTS];
  MLSA_ALIGNED float steps[MLSA_WEIGHTS];
  weave(cascade->weights, cascade->weights + TAPS, MOVING, weights);
  weave(cascade->steps, cascade->steps + TAPS, MOVING, steps);
  weights[2 * MLSA_WEIGHT_DIRECT + 1] = steps[2 * MLSA_WEIGHT_DIRECT + 1] =
      0;  // only the first group has it
  weave(state->input, state->input, OWN, both.input);
  weave(state->earlier_input, state->earlier_input, OWN, both.earlier_input);
  for (int t = 0; t < TAPS; ++t) weave(state->taps[t], state->taps[TAPS + t], OWN, both.taps[t]);
  float gain = cascade->weights[MLSA_WEIGHT_GAIN];

  for (int n = 0; n < count; ++n) {
    const Lanes woven = advance_taps(&both, MAX_PARTS, weights, 2, GROUPS, true);
    move_weights(weights, steps, 2 * MOVING);
    Lanes v;
    Quad input[OWN / 4];
    unweave(&woven, OWN, v.quads[0], v.quads[1]);
    MLSA_UNROLLED (q, OWN / 4) v.quads[0][q] += v.quads[1][q];
    out[n] = close_sections(v.quads[0], gain * in[n], input);
    weave(input, input, OWN, both.input);
    gain *= cascade->gain_ratio;
  }

  for (int t = 0; t < TAPS; ++t) unweave(both.taps[t], OWN, state->taps[t], state->taps[TAPS + t]);
  unweave(both.earlier_input, OWN, state->earlier_input, state->earlier_input);
  unweave(both.input, OWN, state->input, state->input);
  for (int i = 0; i < MOVING; ++i) cascade->weights[i] = weights[2 * i];
  for (int i = MLSA_WEIGHT_TAPS; i < MOVING; ++i) cascade->weights[i + TAPS] = weights[2 * i + 1];
  cascade->weights[MLSA_WEIGHT_GAIN] = gain;
}

void mlsa_cascade(MlsaCascade* cascade, const float* const* in, float* const* out, int count) {
  if (cascade->channels > 1) {
    run(cascade, 2, in, out, count);
  } else if (MLSA_WIDTH > MLSA_CHANNEL_LANES && cascade->groups == MLSA_MAX_GROUPS) {
    run_folded(cascade, in[0], out[0], count);
  } else {
#ifdef __AVX512F__  // Eight lanes fill AVX2's vector. A wider one, half empty, is only slower.
    mlsa_table_avx2.cascade(cascade, in, out, count);
#else
    run(cascade, 1, in, out, count);
#endif
  }
}

// The second stage's taps are behind unit delays too, so they need not wait for the first stage.
void mlsa_cascade_pair(MlsaCascade* first, MlsaCascade* second, const float* in, float* out,
                       int count) {
  enum { OWN = MLSA_CHANNEL_LANES };
  const int taps = first->groups * MLSA_GROUP_TAPS;
  const int moving = (weights_in_use(first) + MLSA_WIDTH - 1) / MLSA_WIDTH * MLSA_WIDTH;
  MlsaCascadeState* a = &first->state;
  MlsaCascadeState* b = &second->state;
  MlsaCascadeState both;
  MLSA_ALIGNED float weights[2 * MLSA_WEIGHTS];
  MLSA_ALIGNED float steps[2 * MLSA_WEIGHTS];
  weave(first->weights, second->weights, moving, weights);
  weave(first->steps, second->steps, moving, steps);
  weave(a->input, b->input, OWN, both.input);
  weave(a->earlier_input, b->earlier_input, OWN, both.earlier_input);
  weave(a->taps[0], b->taps[0], OWN, both.taps[0]);  // read even with no group
  for (int t = 1; t < taps; ++t) weave(a->taps[t], b->taps[t], OWN, both.taps[t]);
  float gains[] = {first->weights[MLSA_WEIGHT_GAIN], second->weights[MLSA_WEIGHT_GAIN]};

  for (int n = 0; n < count; ++n) {
    const Lanes woven = advance_taps(&both, MAX_PARTS, weights, 2, first->groups, false);
    move_weights(weights, steps, 2 * moving);
    Lanes v;
    Lanes input;
    unweave(&woven, OWN, v.quads[0], v.quads[1]);
    const float between = close_sections(v.quads[0], gains[0] * in[n], input.quads[0]);
    out[n] = close_sections(v.quads[1], gains[1] * between, input.quads[1]);
    weave(input.quads[0], input.quads[1], OWN, both.input);
    gains[0] *= first->gain_ratio;
    gains[1] *= second->gain_ratio;
  }

  for (int t = 0; t < taps; ++t) unweave(both.taps[t], OWN, a->taps[t], b->taps[t]);
  unweave(both.earlier_input, OWN, a->earlier_input, b->earlier_input);
  unweave(both.input, OWN, a->input, b->input);
  unweave(weights, moving, first->weights, second->weights);
  first->weights[MLSA_WEIGHT_GAIN] = gains[0];
  second->weights[MLSA_WEIGHT_GAIN] = gains[1];
}
