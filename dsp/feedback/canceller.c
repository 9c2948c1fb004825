// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/feedback/canceller.h"

#include "dsp/feedback/caution.h"
#include "dsp/feedback/howl.h"
#include "dsp/simd/kernels.h"

// The output fades for this long after it has stopped holding a microphone's sound.
enum { FADE_HOPS = 40 };

// The processor's gain is measured over this time.
static const float GAIN_SECONDS = 2;
static const float OVERLOAD_POWER = 0.1F;  // more would be remembered for too long

// A filter has diverged if it makes its microphone this many times more powerful.
static const float DIVERGED_RATIO = 8;
static const float DIVERGED_SECONDS = 0.1F;

// For each block. Caution lasts through a consonant, which is often sung on the same note.
static const float CAUTION_DECAY = 0.3F;

static const float METER_SECONDS = 1;
static const float TINY_POWER = 1e-20F;

// Smoothed mean squares.
typedef struct {
  float sent;  ///< These three are pre-emphasised.
  float echo;
  float error;
  float heard;  ///< These two are recent.
  float cleaned;
  float removed;  ///< These two are for the meter.
  float missed;
} Powers;

// It starts zeroed.
typedef struct {
  MlsaPath path;
  float cleaned[MLSA_BLOCK_HOPS * MLSA_MAX_HOP];  ///< The newest block.
  float error[MLSA_BLOCK_HOPS * MLSA_MAX_HOP];    ///< The same, pre-emphasised.
  float last_echo;
  float last_cleaned;
  MlsaHowlDetector howl;
  float caution;
  Powers powers;
} Microphone;

struct MlsaCanceller {
  MlsaPrediction prediction;  ///< These three are workspaces.
  MlsaCorrection correction;
  MlsaBins error;
  MlsaTransform transform;
  MlsaReference reference;
  int held_hops;
  int microphone_count;
  Microphone microphones[];
};

MlsaCanceller* mlsa_canceller_new(double rate_hz, int channels) {
  MlsaCanceller* self = mlsa_allocate(1, sizeof *self + (size_t)channels * sizeof(Microphone));
  if (!self) return NULL;
  if (!mlsa_transform_init(&self->transform, rate_hz) ||
      !mlsa_reference_init(&self->reference, &self->transform, channels)) {
    mlsa_canceller_free(self);
    return NULL;
  }
  return self;
}

void mlsa_canceller_free(MlsaCanceller* canceller) {
  if (!canceller) return;
  mlsa_reference_destroy(&canceller->reference);
  mlsa_fft_destroy(&canceller->transform.fft);
  mlsa_free(canceller);
}

void mlsa_canceller_set(MlsaCanceller* canceller, int microphones, bool outputs_microphone) {
  if (microphones > 0 && microphones != canceller->microphone_count) {
    mlsa_reference_clear(&canceller->reference);
    memset(canceller->microphones, 0, (size_t)microphones * sizeof(Microphone));
    canceller->held_hops = 0;
  }
  canceller->microphone_count = microphones;
  canceller->held_hops = outputs_microphone ? FADE_HOPS : mlsa_max_int(canceller->held_hops - 1, 0);
}

void mlsa_canceller_send(MlsaCanceller* canceller, const float* const* out, int count) {
  if (canceller->microphone_count == 0) return;
  mlsa_reference_write(&canceller->reference, &canceller->transform, out, count);
}

static bool sounds(const MlsaCanceller* self) {
  return mlsa_reference_sounds(&self->reference, 0) || mlsa_reference_sounds(&self->reference, 1);
}

static float hop_power(const MlsaCanceller* self, const float* signal) {
  const int count = self->transform.hop_samples;
  return mlsa_kernels()->dot(signal, signal, count) / (float)count;
}

static void follow(float* smoothed, float power, float seconds) {
  *smoothed = mlsa_lerp(*smoothed, power, mlsa_smoothing_coefficient(seconds));
}

// Subtracts the echo from a hop, and adds the hop to the microphone's block. Returns false if the
// filter has diverged.
static bool subtract(MlsaCanceller* self, Microphone* microphone, const float* heard) {
  MlsaTransform* transform = &self->transform;
  const int count = transform->hop_samples;
  const int start = self->reference.hop * count;
  const float* echo = mlsa_transform_inverse(transform, &self->prediction.echo) + start;
  float* cleaned = microphone->cleaned + start;
  float* error = microphone->error + start;
  float last_echo = microphone->last_echo;
  for (int i = 0; i < count; ++i) {
    last_echo = echo[i] + transform->emphasis * last_echo;  // de-emphasis
    cleaned[i] = heard[i] - last_echo;
  }
  microphone->last_echo = last_echo;
  mlsa_transform_emphasise(transform, cleaned, count, &microphone->last_cleaned, error);

  Powers* powers = &microphone->powers;
  const float heard_power = hop_power(self, heard);
  const float cleaned_power = hop_power(self, cleaned);
  follow(&powers->sent, self->reference.power, GAIN_SECONDS);
  follow(&powers->echo, hop_power(self, echo), GAIN_SECONDS);
  follow(&powers->error, mlsa_min(hop_power(self, error), OVERLOAD_POWER), GAIN_SECONDS);
  follow(&powers->heard, heard_power, DIVERGED_SECONDS);
  follow(&powers->cleaned, cleaned_power, DIVERGED_SECONDS);
  follow(&powers->removed, heard_power - cleaned_power, METER_SECONDS);
  return powers->cleaned <= DIVERGED_RATIO * powers->heard + TINY_POWER;  // and is not NaN
}

static void learn(MlsaCanceller* self, Microphone* microphone) {
  MlsaTransform* transform = &self->transform;
  mlsa_transform_pad(transform, microphone->error);
  mlsa_transform_forward(transform, &self->error);
  const bool howls = mlsa_howl_detect(&microphone->howl, transform, &self->error,
                                      mlsa_reference_at(&self->reference, 0, 0));
  microphone->caution = howls ? 1
                              : mlsa_max(mlsa_caution(transform, microphone->cleaned),
                                         CAUTION_DECAY * microphone->caution);
  const Powers* powers = &microphone->powers;
  const float sent = powers->sent + TINY_POWER;
  const MlsaEvidence evidence = {
      .error = &self->error,
      .prediction = &self->prediction,
      .caution = microphone->caution,
      .unity_power = powers->error / sent,
      .path_power = powers->echo / sent,
  };
  mlsa_path_learn(&microphone->path, &self->reference, transform->bins, &evidence,
                  &self->correction);
}

static void clean(MlsaCanceller* self, Microphone* microphone, MlsaDelayLine* line,
                  MlsaResidual* residual) {
  const int count = self->transform.hop_samples;
  const int hop = self->reference.hop;
  float heard[MLSA_MAX_HOP];
  mlsa_delay_line_read(line, 0, count, heard);
  mlsa_path_predict(&microphone->path, &self->reference, &self->transform, &self->prediction);
  if (!subtract(self, microphone, heard)) {
    memset(microphone, 0, sizeof *microphone);
    return;
  }
  mlsa_delay_line_replace(line, microphone->cleaned + hop * count, count);

  const float weight = 1 / (float)self->microphone_count;
  const float missed = mlsa_residual_add(residual, &self->transform, &self->prediction, weight);
  follow(&microphone->powers.missed, missed, METER_SECONDS);

  if (hop == MLSA_BLOCK_HOPS - 1 && self->held_hops == 0) learn(self, microphone);
}

void mlsa_canceller_clean(MlsaCanceller* canceller, MlsaDelayLine* microphones,
                          MlsaResidual* residual) {
  if (canceller->microphone_count == 0) return;
  // After a silence, a new block starts with the first hop of sound.
  if (!sounds(canceller)) canceller->reference.hop = MLSA_BLOCK_HOPS - 1;
  mlsa_reference_next(&canceller->reference, &canceller->transform);
  if (!sounds(canceller)) return;
  for (int m = 0; m < canceller->microphone_count; ++m) {
    clean(canceller, &canceller->microphones[m], &microphones[m], residual);
  }
}

float mlsa_canceller_cancelled_db(const MlsaCanceller* canceller) {
  float removed = 0;
  float missed = TINY_POWER;
  for (int m = 0; m < canceller->microphone_count; ++m) {
    removed += canceller->microphones[m].powers.removed;
    missed += canceller->microphones[m].powers.missed;
  }
  return 10 * log10f(1 + mlsa_max(removed / missed, 0));
}
