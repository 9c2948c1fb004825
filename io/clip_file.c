#include "io/clip_file.h"

#include <errno.h>
#include <sys/stat.h>

#include "dsp/analysis/rumble.h"
#include "dsp/core/float_mode.h"
#include "io/audio/reader.h"
#include "io/frames/reader.h"

static const float SILENT_DB = -120;

static bool refuse_length(const char* path, MlsaError* error) {
  return MLSA_FAIL(error, "%s is too long: the limit is %d minutes of audio, or %d frames", path,
                   MLSA_MAX_CLIP_MINUTES, MLSA_MAX_CLIP_FRAMES);
}

static bool append(MlsaClip* clip, const MlsaClipConverter* converter, const MlsaCepstrum* frame,
                   const char* path, MlsaError* error) {
  if (clip->count == MLSA_MAX_CLIP_FRAMES) return refuse_length(path, error);
  return mlsa_clip_append(clip, converter, frame) || MLSA_FAIL(error, "out of memory");
}

static bool read_frames(MlsaClip* clip, const char* path, const MlsaFrameFormat* format,
                        MlsaError* error) {
  clip->count = 0;
  clip->frames_per_second = (double)format->rate_hz / format->period;
  MlsaClipConverter converter;
  mlsa_clip_converter_init(&converter, clip, format->alpha, format->rate_hz);
  MlsaFrameReader* reader = mlsa_frames_open(path, format, error);
  bool fine = reader != NULL;
  for (bool got = true; fine && got;) {
    MlsaCepstrum frame;
    fine = mlsa_frames_next(reader, &frame, &got, error) &&
           (!got || append(clip, &converter, &frame, path, error));
  }
  mlsa_frames_close(reader);
  return fine;
}

// Either width read as the other gives absurd values, so the one that reads is the right one.
static bool read_either_width(MlsaClip* clip, const char* path, MlsaFrameFormat format,
                              MlsaError* error) {
  if (read_frames(clip, path, &format, error)) return true;
  MlsaError ignored;
  format.doubles = true;
  return clip->count == 0 &&
         mlsa_frame_file_kind(mlsa_format_name(&format, path)) == MLSA_FRAMES_RAW &&
         read_frames(clip, path, &format, &ignored);
}

// Frame n describes the sound n hops into the file.
static bool analyse(MlsaClip* clip, MlsaAudioReader* reader, MlsaAnalyser* analyser,
                    MlsaAnalysisRequest* request, MlsaError* error) {
  const int rate_hz = reader->info.samplerate;
  const int length = mlsa_stretch_samples(rate_hz);
  const int hop = mlsa_hop_samples(rate_hz);
  clip->frames_per_second = (double)rate_hz / hop;
  MlsaClipConverter converter;
  mlsa_clip_converter_init(&converter, clip, mlsa_analyser_alpha(analyser, false), rate_hz);
  *request =
      (MlsaAnalysisRequest){.order = MLSA_MAX_ORDER, .gate_db = SILENT_DB, .source_channels = 1};
  MlsaRumbleFilter rumble = mlsa_rumble_filter(rate_hz);
  for (int step = mlsa_analyser_delay_samples(analyser);; step = hop) {
    float* fresh = request->stretches + length - step;
    int got = 0;
    memmove(request->stretches, request->stretches + step, (size_t)(length - step) * sizeof(float));
    if (!mlsa_audio_read(reader, 1, step, &fresh, &got, error)) return false;
    if ((sf_count_t)clip->count * hop >= reader->position) break;
    mlsa_mixer_admit(fresh, step, fresh);
    mlsa_rumble_remove(&rumble, fresh, step, fresh);
    MlsaAnalysis analysis;
    mlsa_analyser_run(analyser, request, &analysis);
    mlsa_pitch_track(&request->track, analysis.pitch);
    if (!append(clip, &converter, analysis.source.power > 0 ? &analysis.source.frame : NULL,
                reader->path, error)) {
      return false;
    }
  }
  return clip->count > 0 || MLSA_FAIL(error, "%s has no audio", reader->path);
}

static bool read_audio(MlsaClip* clip, MlsaAudioReader* reader, MlsaError* error) {
  const int rate_hz = reader->info.samplerate;
  if (!mlsa_audio_check_rate(reader, error)) return false;
  if (reader->info.frames > (sf_count_t)MLSA_MAX_CLIP_MINUTES * 60 * rate_hz) {
    return refuse_length(reader->path, error);
  }
  MlsaAnalyser* analyser = mlsa_analyser_new(rate_hz);
  const size_t bytes = (size_t)mlsa_stretch_samples(rate_hz) * sizeof(float);
  MlsaAnalysisRequest* request = calloc(1, sizeof *request + bytes);
  const bool fine = analyser && request ? analyse(clip, reader, analyser, request, error)
                                        : MLSA_FAIL(error, "out of memory");
  free(request);
  mlsa_analyser_free(analyser);
  return fine;
}

static bool fill(MlsaClip* clip, const char* path, const MlsaFrameFormat* format,
                 MlsaError* error) {
  struct stat status;
  if (stat(path, &status) != 0) {
    return MLSA_FAIL(error, "cannot read %s: %s", path, strerror(errno));
  }
  if (!S_ISREG(status.st_mode)) {
    return MLSA_FAIL(error, "%s is not a plain file", path);  // a pipe could block
  }
  if (mlsa_frame_file_kind(mlsa_format_name(format, path)) != MLSA_FRAMES_UNKNOWN) {
    return read_either_width(clip, path, *format, error);
  }
  MlsaAudioReader reader;
  const bool fine =
      mlsa_audio_open(&reader, path, format->rate_hz, error) && read_audio(clip, &reader, error);
  mlsa_audio_close(&reader);
  return fine;
}

MlsaClip* mlsa_clip_load(const char* path, const MlsaFrameFormat* format, double rate_hz,
                         MlsaError* error) {
  const MlsaFloatMode mode = mlsa_float_mode_enter();
  MlsaClip* clip = mlsa_clip_new(rate_hz);
  const bool fine = clip ? fill(clip, path, format, error) : MLSA_FAIL(error, "out of memory");
  if (fine) *error = (MlsaError){""};
  if (fine) mlsa_clip_finish(clip);
  mlsa_float_mode_set(mode);
  if (fine) return clip;
  mlsa_clip_free(clip);
  return NULL;
}
