// SPDX-License-Identifier: GPL-2.0-or-later

#include "io/clip_audio.h"

#include "dsp/analysis/rumble.h"
#include "dsp/stream/sanitise.h"
#include "io/audio/reader.h"
#include "io/clip_limit.h"

static const float SILENT_DB = -120;

// Frame n describes the sound n hops into the file.
static bool analyse(MlsaClip* clip, MlsaAudioReader* reader, MlsaVocoderAnalyser* analyser,
                    MlsaAnalysisRequest* request, MlsaError* error) {
  const int rate_hz = reader->info.samplerate;
  const int length = mlsa_analysis_buffer_samples(rate_hz);
  const int hop = mlsa_hop_samples(rate_hz);
  clip->frames_per_second = (double)rate_hz / hop;
  MlsaClipConverter converter;
  mlsa_clip_converter_init(&converter, clip, mlsa_vocoder_analyser_alpha(analyser, false), rate_hz);
  *request = (MlsaAnalysisRequest){.order = MLSA_MAX_ORDER,
                                   .gate_db = SILENT_DB,
                                   .range = MLSA_USUAL_RANGE,
                                   .source_channels = 1};
  MlsaRumbleFilter rumble = mlsa_rumble_filter(rate_hz);
  for (int step = mlsa_vocoder_analyser_delay_samples(rate_hz);; step = hop) {
    float* fresh = request->buffers + length - step;
    int got = 0;
    memmove(request->buffers, request->buffers + step, (size_t)(length - step) * sizeof(float));
    if (!mlsa_audio_read(reader, 1, step, &fresh, &got, error)) return false;
    if ((sf_count_t)clip->count * hop >= reader->position) break;
    mlsa_sanitise(fresh, step, fresh);
    mlsa_rumble_remove(&rumble, fresh, step, fresh);
    MlsaAnalysis analysis;
    mlsa_vocoder_analyser_run(analyser, request, &analysis);
    const MlsaPitch pitch = mlsa_pitch_track(&request->track, &analysis.candidates, 1);
    if (!mlsa_clip_file_append(clip, &converter,
                               analysis.source.power > 0 ? &analysis.source.frame : NULL, pitch.hz,
                               reader->path, error)) {
      return false;
    }
  }
  return true;
}

static bool read_audio(MlsaClip* clip, MlsaAudioReader* reader, MlsaError* error) {
  const int rate_hz = reader->info.samplerate;
  MlsaVocoderAnalyser* analyser = mlsa_vocoder_analyser_new(rate_hz);
  const size_t bytes = (size_t)mlsa_analysis_buffer_samples(rate_hz) * sizeof(float);
  MlsaAnalysisRequest* request = calloc(1, sizeof *request + bytes);
  const bool fine = analyser && request ? analyse(clip, reader, analyser, request, error)
                                        : MLSA_FAIL(error, "out of memory");
  free(request);
  mlsa_vocoder_analyser_free(analyser);
  return fine;
}

// Only reading it shows a recording's length, and whether its channels can be mixed. That takes
// far less time than analysing it.
static bool read_through(MlsaAudioReader* reader, MlsaError* error) {
  const sf_count_t limit = (sf_count_t)MLSA_MAX_CLIP_MINUTES * 60 * reader->info.samplerate;
  float block[1024];
  for (int got = 1; got > 0;) {
    if (!mlsa_audio_read(reader, 1, MLSA_COUNT(block), (float*[]){block}, &got, error)) {
      return false;
    }
    if (reader->position > limit) return mlsa_clip_refuse_length(reader->path, error);
  }
  return true;
}

// Returns the channel to take, or 0 for their mix.
static int judge(const MlsaAudioReader* reader, MlsaError* warning) {
  const int channel = mlsa_downmix_cancels(&reader->mix) ? mlsa_downmix_loudest(&reader->mix) : 0;
  MlsaError other = {""};
  if (mlsa_raw_check_type(&reader->survey, reader->path, &other) &&
      mlsa_raw_check_scale(&reader->survey, reader->path, &other)) {
    mlsa_downmix_check(&reader->mix, reader->path, &other);
  }
  const char* length = reader->length_warning.text;
  mlsa_error_set(warning, "%s%s%s%s", length, *length && *other.text ? "; " : "", other.text,
                 channel ? ", so only the loudest is played" : "");
  return channel;
}

bool mlsa_clip_read_audio(MlsaClip* clip, const char* path, const MlsaFrameFormat* format,
                          MlsaError* error) {
  MlsaAudioReader* reader = calloc(1, sizeof *reader);
  if (!reader) return MLSA_FAIL(error, "out of memory");
  MlsaAudioOptions options = {.raw_rate_hz = format->rate_hz, .name = format->name};
  bool fine = mlsa_audio_open(reader, path, options, error) &&
              mlsa_audio_check_rate(reader, error) && read_through(reader, error);
  if (fine) options.channel = judge(reader, error);
  mlsa_audio_close(reader);
  fine = fine && mlsa_audio_open(reader, path, options, error) && read_audio(clip, reader, error);
  mlsa_audio_close(reader);
  free(reader);
  return fine;
}
