// SPDX-License-Identifier: GPL-2.0-or-later

#include "cli/resampled_reader.h"

#include "dsp/stream/sanitise.h"

static size_t supply(void* context, soxr_in_t* data, size_t wanted) {
  MlsaResampledReader* self = context;
  int got = 0;
  const bool fine =
      mlsa_audio_read(&self->reader, 1, (int)wanted, (float*[]){self->chunk}, &got, &self->error);
  mlsa_sanitise(self->chunk, got, self->chunk);  // one NaN would spread over the filter's length
  *data = fine ? self->chunk : NULL;
  return fine ? (size_t)got : 0;
}

bool mlsa_resampled_open(MlsaResampledReader* self, const char* path, MlsaAudioOptions options,
                         int rate_hz, MlsaError* error) {
  *self = (MlsaResampledReader){0};
  if (!mlsa_audio_open(&self->reader, path, options, error)) return false;
  if (self->reader.info.samplerate == rate_hz) return true;
  soxr_error_t failure = NULL;
  self->resampler =
      soxr_create(self->reader.info.samplerate, rate_hz, 1, &failure, NULL, NULL, NULL);
  if (!failure) failure = soxr_set_input_fn(self->resampler, supply, self, MLSA_RESAMPLER_CHUNK);
  return !failure || MLSA_FAIL(error, "cannot resample %s: %s", path, failure);
}

void mlsa_resampled_close(MlsaResampledReader* self) {
  soxr_delete(self->resampler);
  mlsa_audio_close(&self->reader);
}

bool mlsa_resampled_read(MlsaResampledReader* self, int count, float* out, MlsaError* error) {
  int got = 0;
  if (!self->resampler) return mlsa_audio_read(&self->reader, 1, count, &out, &got, error);
  const size_t made = soxr_output(self->resampler, out, (size_t)count);
  memset(out + made, 0, ((size_t)count - made) * sizeof(float));
  if (!soxr_error(self->resampler)) return true;
  return MLSA_FAIL(error, "%s",
                   self->error.text[0] ? self->error.text : soxr_error(self->resampler));
}
