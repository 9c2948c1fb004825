// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/speech/analysis.h"

#include "dsp/core/hop.h"
#include "dsp/core/memory.h"
#include "dsp/stream/sanitise.h"

// Under an envelope's peak. Voice's own floor would be heard as hiss in a copy of dull speech.
static const float FLOOR_DB = -90;

// A frame beside a voiced stretch joins it, if this much of its lowest band repeats at that F0.
// Noise in its place would make the ends of vowels hoarse. The last F0 is tried until its strength
// has faded to the second figure, about 0.1 s later.
static const float EDGE_PERIODICITY = 0.6F;
static const float EDGE_STRENGTH = 0.3F;

static const double MEDIAN_REACH_SECONDS = 0.011;

bool mlsa_speech_analysis_init(MlsaSpeechAnalysis* analysis,
                               const MlsaSpeechAnalysisSettings* settings) {
  const int length = mlsa_analysis_buffer_samples(settings->rate_hz);
  *analysis = (MlsaSpeechAnalysis){
      *settings,
      .analyser = mlsa_voice_analyser_new_for(settings->rate_hz, settings->order, settings->alpha,
                                              FLOOR_DB),
      .reach = (int)fmin(MEDIAN_REACH_SECONDS * settings->rate_hz / settings->period,
                         MLSA_MAX_MEDIAN_REACH),
      .request = mlsa_allocate(1, sizeof(MlsaVoiceRequest) + (size_t)length * sizeof(float))};
  if (!analysis->analyser || !analysis->request ||
      !mlsa_framer_init(&analysis->framer, length, settings->period)) {
    return false;
  }
  mlsa_recovery_init(&analysis->recovery, settings->rate_hz, settings->alpha);
  mlsa_speech_analysis_reset(analysis);
  return true;
}

void mlsa_speech_analysis_destroy(MlsaSpeechAnalysis* analysis) {
  mlsa_framer_destroy(&analysis->framer);
  mlsa_free(analysis->request);
  mlsa_voice_analyser_free(analysis->analyser);
}

void mlsa_speech_analysis_reset(MlsaSpeechAnalysis* analysis) {
  mlsa_framer_reset(&analysis->framer);
  *analysis->request =
      (MlsaVoiceRequest){.range = MLSA_USUAL_RANGE,
                         .hops = (float)analysis->settings.period /
                                 (float)mlsa_hop_samples(analysis->settings.rate_hz),
                         .age = analysis->framer.length / 2,
                         .skips_mark = true};
  analysis->held = 0;
  memset(analysis->recent, 0, sizeof analysis->recent);
}

static void voice_edge(MlsaSpeechAnalysis* self, MlsaVoiceFrame* frame) {
  MlsaVoiceRequest* request = self->request;
  MlsaCandidates later;
  const MlsaPitch next = mlsa_voice_analyser_pitch(self->analyser, request, 0, &later);
  const MlsaPitch last = request->track.last;
  if (next.strength == 0 && last.strength < EDGE_STRENGTH) return;
  request->assumed_hz = next.strength > 0 ? next.hz : last.hz;
  MlsaVoiceFrame voiced;
  mlsa_voice_analyser_run(self->analyser, request, &voiced);
  request->assumed_hz = 0;
  if (voiced.periodic[0] >= EDGE_PERIODICITY) *frame = voiced;
}

// Of the voiced frames around the middle one, which is voiced.
static float median_hz(const MlsaSpeechAnalysis* self) {
  float sorted[MLSA_COUNT(self->recent)] = {0};
  int count = 0;
  for (int n = 0; n <= 2 * self->reach; ++n) {
    const float hz = self->recent[n].hz;
    if (hz == 0) continue;
    int place = count++;
    for (; place > 0 && sorted[place - 1] > hz; --place) sorted[place] = sorted[place - 1];
    sorted[place] = hz;
  }
  return (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
}

// Takes a frame, and gives the one that is now in the middle.
static void pass_on(MlsaSpeechAnalysis* self, const MlsaSpeechFrame* newest) {
  memmove(self->recent + 1, self->recent, sizeof self->recent - sizeof *self->recent);
  self->recent[0] = *newest;
  if (self->held < self->reach) {
    ++self->held;
    return;
  }
  MlsaSpeechFrame frame = self->recent[self->reach];
  if (frame.hz > 0) frame.hz = median_hz(self);
  self->sink(self->context, &frame);
}

// At a full scale of 1, and without a DC offset.
static void take_window(MlsaSpeechAnalysis* self, const float* window) {
  const int length = self->framer.length;
  const float mean = mlsa_sum(window, length) / (float)length;
  float* samples = self->request->samples;
  for (int i = 0; i < length; ++i) samples[i] = (window[i] - mean) / self->settings.full_scale;
  mlsa_sanitise(samples, length, samples);
}

static void analyse(void* analysis, const float* window) {
  MlsaSpeechAnalysis* self = analysis;
  const MlsaSpeechAnalysisSettings* settings = &self->settings;
  take_window(self, window);
  MlsaVoiceFrame voice;
  mlsa_voice_analyser_run(self->analyser, self->request, &voice);
  mlsa_pitch_track(&self->request->track, &voice.candidates, self->request->hops);
  if (!voice.silent && voice.pitch.strength == 0) voice_edge(self, &voice);

  MlsaSpeechFrame frame = {voice.envelope, .hz = voice.pitch.hz};
  if (voice.silent) {
    frame.envelope = (MlsaCepstrum){
        settings->alpha, settings->order, {MLSA_VOICE_SILENT_DB / MLSA_DB_PER_NEPER}};
  } else {
    mlsa_recovery_apply(&self->recovery, frame.hz > 0 ? frame.hz : MLSA_UNVOICED_HZ,
                        &frame.envelope);
  }
  frame.envelope.c[0] += logf(settings->full_scale);
  mlsa_aperiodicity_encode(voice.periodic, settings->rate_hz, frame.aperiodicity_db);
  pass_on(self, &frame);
}

size_t mlsa_speech_analysis_count(const MlsaSpeechAnalysis* analysis, const float* samples,
                                  size_t count) {
  const size_t frames =
      (size_t)analysis->held + mlsa_framer_count(&analysis->framer, samples, count);
  const size_t kept = samples ? (size_t)analysis->reach : 0;
  return frames > kept ? frames - kept : 0;
}

void mlsa_speech_analysis_run(MlsaSpeechAnalysis* analysis, const float* samples, size_t count,
                              MlsaSpeechSink* sink, void* context) {
  analysis->sink = sink;
  analysis->context = context;
  mlsa_framer_run(&analysis->framer, samples, count, analyse, analysis);
  if (samples) return;
  for (int n = 0; n < analysis->reach; ++n) pass_on(analysis, &(MlsaSpeechFrame){0});
  mlsa_speech_analysis_reset(analysis);
}
