// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/feedback/canceller.h"

#include "dsp/feedback/caution.h"
#include "dsp/feedback/howl.h"
#include "dsp/simd/kernels.h"
#include "dsp/stream/sanitise.h"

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

// The work for each microphone that can wait until the next hop is cleaned. It is spread over the
// samples between, so that no short block of the host gets all of it.
typedef enum { TRANSFORM_ERROR, FIND_CAUTION, LEARN, CONSTRAIN, PREPARE, STEPS } Step;

// The later partitions are constrained in turn, one in this many hops.
enum { TURN_HOPS = 3 };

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
  MlsaPrediction prediction;
  MlsaPrediction of_ended_block;
  float echo[MLSA_MAX_HOP];                       ///< Of the hop that is cleaned next.
  float cleaned[MLSA_BLOCK_HOPS * MLSA_MAX_HOP];  ///< The newest block.
  float error[MLSA_BLOCK_HOPS * MLSA_MAX_HOP];    ///< The same, pre-emphasised.
  float last_cleaned;
  MlsaHowlDetector howl;
  bool howls;
  float caution;
  bool learns;  ///< From the block that has just ended.
  int turn;     ///< The last of the later partitions that was constrained.
  Powers powers;
} Microphone;

struct MlsaCanceller {
  MlsaCorrection correction;  ///< These two are workspaces.
  MlsaBins error;
  MlsaTransform transform;
  MlsaReference reference;
  bool works_ahead;
  int held_hops;
  int sent_samples;  ///< Since the last hop was cleaned.
  int steps_done;    ///< Of those that follow that hop.
  int steps_due;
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

void mlsa_canceller_set(MlsaCanceller* canceller, MlsaCancellerSettings settings) {
  const bool changes = settings.microphones != canceller->microphone_count ||
                       settings.works_ahead != canceller->works_ahead;
  if (changes && settings.microphones > 0) {
    mlsa_reference_clear(&canceller->reference);
    memset(canceller->microphones, 0, (size_t)settings.microphones * sizeof(Microphone));
    canceller->held_hops = canceller->sent_samples = canceller->steps_due = 0;
  }
  canceller->microphone_count = settings.microphones;
  canceller->works_ahead = settings.works_ahead;
  // The microphone's sound takes a while to fade from the output.
  canceller->held_hops =
      settings.outputs_microphone ? MLSA_SMOOTHING_HOPS : mlsa_max_int(canceller->held_hops - 1, 0);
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

static void predict_echo(MlsaCanceller* self, Microphone* microphone) {
  MlsaTransform* transform = &self->transform;
  const int count = transform->hop_samples;
  mlsa_path_predict(&microphone->path, &self->reference, transform->bins, &microphone->prediction);
  const float* emphasised =
      mlsa_transform_inverse(transform, &microphone->prediction.echo) + self->reference.hop * count;
  float last = microphone->echo[count - 1];
  for (int i = 0; i < count; ++i) {
    last = emphasised[i] + transform->emphasis * last;
    microphone->echo[i] = last;
  }
  follow(&microphone->powers.sent, self->reference.power, GAIN_SECONDS);
  follow(&microphone->powers.echo, hop_power(self, emphasised), GAIN_SECONDS);
}

// From the output up to the last hop that was sent.
static void predict(MlsaCanceller* self) {
  // After a silence, a new block starts with the first hop of sound.
  if (!sounds(self)) self->reference.hop = MLSA_BLOCK_HOPS - 1;
  mlsa_reference_next(&self->reference, &self->transform);
  for (int m = 0; m < self->microphone_count && sounds(self); ++m) {
    predict_echo(self, &self->microphones[m]);
  }
}

// Subtracts the echo from a hop, and adds the hop to the microphone's block. Returns false if the
// filter has diverged.
static bool subtract(MlsaCanceller* self, Microphone* microphone, const float* heard) {
  MlsaTransform* transform = &self->transform;
  const int count = transform->hop_samples;
  const int start = self->reference.hop * count;
  float* cleaned = microphone->cleaned + start;
  float* error = microphone->error + start;
  for (int i = 0; i < count; ++i) cleaned[i] = heard[i] - microphone->echo[i];
  mlsa_transform_emphasise(transform, cleaned, count, &microphone->last_cleaned, error);

  Powers* powers = &microphone->powers;
  const float heard_power = hop_power(self, heard);
  const float cleaned_power = hop_power(self, cleaned);
  follow(&powers->error, mlsa_min(hop_power(self, error), OVERLOAD_POWER), GAIN_SECONDS);
  follow(&powers->heard, heard_power, DIVERGED_SECONDS);
  follow(&powers->cleaned, cleaned_power, DIVERGED_SECONDS);
  follow(&powers->removed, heard_power - cleaned_power, METER_SECONDS);
  return powers->cleaned <= DIVERGED_RATIO * powers->heard + TINY_POWER;  // and is not NaN
}

// Of the block that has just ended. Working ahead, the reference has gone on to the next.
static int ended_age(const MlsaCanceller* self) {
  return self->works_ahead ? 1 : 0;
}

static void transform_error(MlsaCanceller* self, Microphone* microphone) {
  mlsa_transform_pad(&self->transform, microphone->error);
  mlsa_transform_forward(&self->transform, &self->error);
  microphone->howls =
      mlsa_howl_detect(&microphone->howl, &self->transform, &self->error,
                       mlsa_reference_at(&self->reference, 0, ended_age(self)), self->works_ahead);
}

static void find_caution(MlsaCanceller* self, Microphone* microphone) {
  microphone->caution = microphone->howls
                            ? 1
                            : mlsa_max(mlsa_caution(&self->transform, microphone->cleaned),
                                       CAUTION_DECAY * microphone->caution);
}

static void learn(MlsaCanceller* self, Microphone* microphone) {
  const Powers* powers = &microphone->powers;
  const float sent = powers->sent + TINY_POWER;
  const MlsaEvidence evidence = {
      .age_blocks = ended_age(self),
      .error = &self->error,
      .prediction = &microphone->of_ended_block,
      .caution = microphone->caution,
      .unity_power = powers->error / sent,
      .path_power = powers->echo / sent,
  };
  mlsa_path_learn(&microphone->path, &self->reference, self->transform.bins, &evidence,
                  &self->correction);
}

static void take_step(MlsaCanceller* self, Microphone* microphone, Step step) {
  const MlsaReference* reference = &self->reference;
  MlsaPath* path = &microphone->path;
  if (microphone->learns) {
    if (step == TRANSFORM_ERROR) transform_error(self, microphone);
    if (step == FIND_CAUTION) find_caution(self, microphone);
    if (step == LEARN) learn(self, microphone);
    if (step == CONSTRAIN) mlsa_path_constrain(path, reference, &self->transform, 0);
  }
  if (step == PREPARE && reference->hop == MLSA_BLOCK_HOPS - 1) {
    mlsa_path_prepare(path, reference, self->transform.bins, 0);
  } else if (step == PREPARE && microphone->learns) {
    mlsa_path_prepare(path, reference, self->transform.bins, ended_age(self));
  }
  if (step == CONSTRAIN && reference->hop % TURN_HOPS == TURN_HOPS - 1) {
    microphone->turn = microphone->turn % (MLSA_PARTITIONS - 1) + 1;
    mlsa_path_constrain(path, reference, &self->transform, microphone->turn);
  }
}

void mlsa_canceller_send(MlsaCanceller* canceller, const float* const* out, int count) {
  if (canceller->microphone_count == 0) return;
  mlsa_reference_write(&canceller->reference, &canceller->transform, out, count);
  canceller->sent_samples += count;

  // The first sixth of the hop is left for the cleaning.
  const int hop_samples = canceller->transform.hop_samples;
  const int rest = hop_samples / 6;
  const int due = canceller->steps_due * (canceller->sent_samples - rest) / (hop_samples - rest);
  for (; canceller->steps_done < due; ++canceller->steps_done) {
    take_step(canceller, &canceller->microphones[canceller->steps_done / STEPS],
              (Step)(canceller->steps_done % STEPS));
  }
}

void mlsa_canceller_clean_ahead(const MlsaCanceller* canceller, int microphone, int count,
                                float* samples) {
  if (!sounds(canceller)) return;
  const float* echo = canceller->microphones[microphone].echo + canceller->sent_samples;
  for (int i = 0; i < count; ++i) samples[i] -= echo[i];
  mlsa_sanitise(samples, count, samples);
}

static void clean(MlsaCanceller* self, Microphone* microphone, MlsaDelayLine* line,
                  MlsaResidual* residual) {
  const int count = self->transform.hop_samples;
  const int hop = self->reference.hop;
  float heard[MLSA_MAX_HOP];
  mlsa_delay_line_read(line, 0, count, heard);
  if (!subtract(self, microphone, heard)) {
    memset(microphone, 0, sizeof *microphone);
    return;
  }
  mlsa_delay_line_replace(line, microphone->cleaned + hop * count, count);

  const float weight = 1 / (float)self->microphone_count;
  const float missed =
      mlsa_residual_add(residual, &self->transform, &microphone->prediction, weight);
  follow(&microphone->powers.missed, missed, METER_SECONDS);

  microphone->learns = hop == MLSA_BLOCK_HOPS - 1 && self->held_hops == 0;
  if (microphone->learns) microphone->of_ended_block = microphone->prediction;
}

void mlsa_canceller_clean(MlsaCanceller* canceller, MlsaDelayLine* microphones,
                          MlsaResidual* residual) {
  if (canceller->microphone_count == 0) return;
  if (!canceller->works_ahead) predict(canceller);
  canceller->sent_samples = canceller->steps_done = 0;
  canceller->steps_due = sounds(canceller) ? STEPS * canceller->microphone_count : 0;
  for (int m = 0; m < canceller->microphone_count && sounds(canceller); ++m) {
    clean(canceller, &canceller->microphones[m], &microphones[m], residual);
  }
  if (canceller->works_ahead) predict(canceller);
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
