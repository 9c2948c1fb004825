// SPDX-License-Identifier: GPL-2.0-or-later
// The library's speech synthesis.

#include "dsp/core/float_mode.h"
#include "dsp/speech/synthesis.h"
#include "lib/arguments.h"
#include "lib/controls/ports.h"

struct MlsaSynthesizer {
  MlsaSpeechSynthesis synthesis;
  int order;
  size_t bands;  ///< 0 without mixed excitation.
};

// NULL if there is none of that name, or if it needs a voice to play.
static const MlsaEngine* find_engine(const char* name) {
  const MlsaScalePoint* point = mlsa_port_find_choice(&MLSA_PORTS[MLSA_PORT_ENGINE], name);
  const MlsaEngine* type = point ? MLSA_ENGINE_TYPES[(int)point->value] : NULL;
  return type && !(type->needs & MLSA_NEEDS_RESIDUAL) ? type : NULL;
}

MlsaStatus mlsa_synthesizer_new(MlsaSynthesizer** synthesizer, double rate_hz, int order,
                                float alpha, double period, const char* engine, unsigned flags) {
  MLSA_REQUIRE_HANDLE(synthesizer);
  MLSA_REQUIRE(engine, MLSA_NULL_POINTER);
  const MlsaSpeechFormat format = {rate_hz, alpha, period, find_engine(engine), flags != 0};
  MLSA_REQUIRE(mlsa_is_rate(rate_hz), MLSA_BAD_RATE);
  MLSA_REQUIRE(mlsa_is_order(order), MLSA_BAD_ORDER);
  MLSA_REQUIRE(mlsa_is_alpha(alpha), MLSA_BAD_ALPHA);
  MLSA_REQUIRE(mlsa_is_period(period), MLSA_BAD_PERIOD);
  MLSA_REQUIRE(format.type, MLSA_BAD_ENGINE);
  MLSA_REQUIRE(flags == 0 || flags == MLSA_MIXED_EXCITATION, MLSA_BAD_FLAGS);
  MLSA_REQUIRE(!format.is_mixed || mlsa_bap_bands(rate_hz) > 0, MLSA_NO_BANDS);
  MlsaSynthesizer* self = mlsa_allocate(1, sizeof *self);
  const MlsaFloatMode mode = mlsa_float_mode_enter();
  const bool complete = self && mlsa_speech_synthesis_init(&self->synthesis, &format);
  mlsa_float_mode_set(mode);
  if (!complete) {
    mlsa_synthesizer_free(self);
    return MLSA_NO_MEMORY;
  }
  self->order = order;
  self->bands = format.is_mixed ? mlsa_bap_bands(rate_hz) : 0;
  *synthesizer = self;
  return MLSA_OK;
}

void mlsa_synthesizer_free(MlsaSynthesizer* synthesizer) {
  if (synthesizer) mlsa_speech_synthesis_destroy(&synthesizer->synthesis);
  mlsa_free(synthesizer);
}

MlsaStatus mlsa_synthesizer_reset(MlsaSynthesizer* synthesizer) {
  MLSA_REQUIRE(synthesizer, MLSA_NULL_POINTER);
  mlsa_speech_synthesis_reset(&synthesizer->synthesis);
  return MLSA_OK;
}

MlsaStatus mlsa_synthesizer_set(MlsaSynthesizer* synthesizer, const char* symbol, float value) {
  MLSA_REQUIRE(synthesizer && symbol, MLSA_NULL_POINTER);
  MlsaSpeechSettings* settings = &synthesizer->synthesis.settings;
  const struct {
    const char* symbol;
    float* value;
    float minimum;
    float maximum;
  } controls[] = {
      {"pitch", &settings->pitch_semitones, -MLSA_MAX_PITCH_SHIFT, MLSA_MAX_PITCH_SHIFT},
      {"formant", &settings->formant_semitones, -MLSA_MAX_FORMANT_SHIFT, MLSA_MAX_FORMANT_SHIFT},
      {"speed", &settings->speed, 1.0F / MLSA_MAX_SPEED, MLSA_MAX_SPEED},
      {"beta", &settings->beta, 0, 1}};
  for (size_t i = 0; i < MLSA_COUNT(controls); ++i) {
    if (strcmp(controls[i].symbol, symbol) != 0) continue;
    MLSA_REQUIRE(value >= controls[i].minimum && value <= controls[i].maximum, MLSA_BAD_VALUE);
    *controls[i].value = value;
    return MLSA_OK;
  }
  return MLSA_UNKNOWN_CONTROL;
}

size_t mlsa_synthesizer_max_samples(const MlsaSynthesizer* synthesizer, size_t count) {
  return synthesizer ? mlsa_speech_synthesis_max_samples(&synthesizer->synthesis, count) : 0;
}

static MlsaStatus check_tracks(const MlsaSynthesizer* self, const float* frames, const float* f0,
                               const float* bap, size_t count) {
  MLSA_REQUIRE(count == 0 || (frames && f0 && (bap || self->bands == 0)), MLSA_NULL_POINTER);
  MLSA_REQUIRE(mlsa_are_frames(frames, count, self->order), MLSA_BAD_FRAME);
  for (size_t n = 0; n < count; ++n) MLSA_REQUIRE(mlsa_is_f0(f0[n]), MLSA_BAD_F0);
  MLSA_REQUIRE(mlsa_are_within(bap, count * self->bands, MLSA_MAX_COEFFICIENT),
               MLSA_BAD_APERIODICITY);
  return MLSA_OK;
}

static MlsaStatus check_output(MlsaSynthesizer* self, const float* out, size_t* written) {
  if (mlsa_are_finite(out, *written)) return MLSA_OK;
  *written = 0;
  mlsa_synthesizer_reset(self);
  return MLSA_OVERFLOW;
}

MlsaStatus mlsa_synthesizer_process(MlsaSynthesizer* synthesizer, const float* frames,
                                    const float* f0, const float* bap, size_t count, float* out,
                                    size_t room, size_t* written) {
  MLSA_REQUIRE(synthesizer && out && written, MLSA_NULL_POINTER);
  MlsaSpeechSynthesis* synthesis = &synthesizer->synthesis;
  MLSA_REQUIRE(room >= mlsa_speech_synthesis_due(synthesis, count), MLSA_NO_ROOM);
  const MlsaStatus status = check_tracks(synthesizer, frames, f0, bap, count);
  if (status != MLSA_OK) return status;

  const size_t width = (size_t)synthesizer->order + 1;
  const size_t bands = synthesizer->bands;
  MlsaSpeechFrame frame = {
      .envelope = {.alpha = synthesis->format.alpha, .order = synthesizer->order}};
  *written = 0;
  const MlsaFloatMode mode = mlsa_float_mode_enter();
  for (size_t n = 0; n < count; ++n) {
    memcpy(frame.envelope.c, frames + n * width, width * sizeof(float));
    frame.hz = f0[n];
    for (size_t band = 0; band < bands; ++band) frame.aperiodicity_db[band] = bap[n * bands + band];
    *written += mlsa_speech_synthesis_take(synthesis, &frame, out + *written);
  }
  mlsa_float_mode_set(mode);
  return check_output(synthesizer, out, written);
}

MlsaStatus mlsa_synthesizer_finish(MlsaSynthesizer* synthesizer, float* out, size_t room,
                                   size_t* written) {
  MLSA_REQUIRE(synthesizer && out && written, MLSA_NULL_POINTER);
  MLSA_REQUIRE(room >= mlsa_speech_synthesis_due(&synthesizer->synthesis, 0), MLSA_NO_ROOM);
  const MlsaFloatMode mode = mlsa_float_mode_enter();
  *written = mlsa_speech_synthesis_finish(&synthesizer->synthesis, out);
  mlsa_float_mode_set(mode);
  return check_output(synthesizer, out, written);
}
