// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/feedback/path.h"

#include "dsp/simd/kernels.h"

// The first partition's variance before anything is learnt, as a part of `unity_power`. It falls
// from each partition to the next, as a room's reverberation does.
static const float PRIOR = 0.3F;
static const float PRIOR_DECAY = 0.63F;

// Process noise that is always added, so that a monitor that is turned up late is still learnt.
static const float LEAST_SPREAD = 2e-4F;

// c. The error fills half of a frame, and neighbouring frames overlap, so it is under a half.
static const float CERTAINTY = 0.4F;

// These are for each block.
static const float NOISE_SMOOTHING = 0.5F;
static const float MISMATCH_SMOOTHING = 0.2F;

// The square of the mismatch sets how fast the weights are scaled to remove it and how fast their
// variances go to their squares. It also adds to the variances, for a path of another shape.
static const float MISMATCH_RATE = 0.15F;
static const float MISMATCH_SPREAD = 0.2F;

// The mismatch is measured on whitened spectra, with half the weight at this bin, which is 2 kHz.
static const float HALF_WEIGHT_BIN = 128;

static const float TINY_POWER = 1e-12F;

void mlsa_path_constrain(MlsaPath* path, const MlsaReference* reference, MlsaTransform* transform,
                         int partition) {
  for (int c = 0; c < reference->channel_count; ++c) {
    if (!mlsa_reference_sounds(reference, c)) continue;
    mlsa_transform_constrain(transform, &path->partitions[c][partition].weight);
  }
}

// The partitions from `first` to before `end`, with the reference from a block of that age back.
static void add_echo(const MlsaPath* self, const MlsaReference* reference, int bins, int first,
                     int end, int age_blocks, MlsaPrediction* sum) {
  for (int c = 0; c < reference->channel_count; ++c) {
    if (!mlsa_reference_sounds(reference, c)) continue;
    for (int p = first; p < end; ++p) {
      mlsa_kernels()->predict(&self->partitions[c][p],
                              mlsa_reference_at(reference, c, age_blocks + p - first), bins, sum);
    }
  }
}

void mlsa_path_prepare(MlsaPath* path, const MlsaReference* reference, int bins, int age_blocks) {
  memset(&path->tail, 0, sizeof path->tail);
  add_echo(path, reference, bins, 1, MLSA_PARTITIONS, age_blocks, &path->tail);
}

void mlsa_path_predict(const MlsaPath* path, const MlsaReference* reference, int bins,
                       MlsaPrediction* prediction) {
  *prediction = path->tail;
  add_echo(path, reference, bins, 0, 1, 0, prediction);
}

static void find_step(MlsaPath* restrict self, int bins, const MlsaEvidence* evidence,
                      MlsaCorrection* restrict correction) {
  const MlsaBins* e = evidence->error;
  const float* missed = evidence->prediction->variance;
  const float caution = evidence->caution;
  for (int k = 0; k < bins; ++k) {
    const float power = e->re[k] * e->re[k] + e->im[k] * e->im[k];
    self->noise[k] = mlsa_lerp(self->noise[k], power, NOISE_SMOOTHING);
    const float inverse = 1 / (missed[k] + caution * self->noise[k] + TINY_POWER);
    correction->step.re[k] = e->re[k] * inverse;
    correction->step.im[k] = e->im[k] * inverse;
    correction->certainty[k] = CERTAINTY * inverse;
  }
}

static float find_mismatch(MlsaPath* self, int bins, const MlsaEvidence* evidence) {
  const MlsaBins* e = evidence->error;
  const MlsaBins* y = &evidence->prediction->echo;
  float with_error[MLSA_PATH_BINS];
  float with_echo[MLSA_PATH_BINS];
  for (int k = 0; k < bins; ++k) {
    const float power = (y->re[k] * y->re[k] + y->im[k] * y->im[k]) / 2;  // in one block of two
    const float weight =
        1 / ((self->noise[k] + power + TINY_POWER) * (1 + (float)k / HALF_WEIGHT_BIN));
    with_error[k] = weight * (e->re[k] * y->re[k] + e->im[k] * y->im[k]);
    with_echo[k] = weight * power;
  }
  self->error_with_echo =
      mlsa_lerp(self->error_with_echo, mlsa_sum(with_error, bins), MISMATCH_SMOOTHING);
  self->echo_with_echo =
      mlsa_lerp(self->echo_with_echo, mlsa_sum(with_echo, bins), MISMATCH_SMOOTHING);
  // A note in unison keeps its phase against a false echo, and must not make that echo grow.
  return mlsa_clamp(self->error_with_echo / (self->echo_with_echo + TINY_POWER), -1,
                    1 / evidence->caution);
}

void mlsa_path_learn(MlsaPath* path, const MlsaReference* reference, int bins,
                     const MlsaEvidence* evidence, MlsaCorrection* correction) {
  find_step(path, bins, evidence, correction);
  const float mismatch = find_mismatch(path, bins, evidence);
  correction->drift = MISMATCH_RATE * mismatch * mismatch;
  correction->gain = 1 + copysignf(correction->drift, mismatch);
  for (int c = 0; c < reference->channel_count; ++c) {
    if (!mlsa_reference_sounds(reference, c)) continue;
    correction->spread = evidence->unity_power * (path->has_prior[c] ? LEAST_SPREAD : PRIOR) +
                         evidence->path_power * MISMATCH_SPREAD * mismatch * mismatch;
    path->has_prior[c] = true;
    for (int p = 0; p < MLSA_PARTITIONS; ++p) {
      mlsa_kernels()->correct(correction, mlsa_reference_at(reference, c, evidence->age_blocks + p),
                              bins, &path->partitions[c][p]);
      correction->spread *= PRIOR_DECAY;
    }
  }
}
