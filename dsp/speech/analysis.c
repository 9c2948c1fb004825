// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/speech/analysis.h"

#include "dsp/core/hop.h"
#include "dsp/core/memory.h"
#include "dsp/stream/sanitise.h"

// Under an envelope's peak. Voice's own floor would be heard as hiss in a copy of dull speech.
static const float FLOOR_DB = -90;

// An unvoiced frame is tried at the next F0 or the last, and is voiced if this much of its lowest
// band repeats there. Noise in its place would make the ends of vowels hoarse. But this far under
// the voice's usual level, what repeats is the room.
static const float EDGE_PERIODICITY = 0.6F;
static const float EDGE_DB = -15;

// The last F0 is tried until its strength has faded to this, about 0.1 s later. Breath that is loud
// would otherwise repeat at it by chance.
static const float EDGE_STRENGTH = 0.3F;

// Beyond Voice's own. Spectral recovery would sharpen any ripple that the harmonics have left.
static const float EXTRA_SMOOTHING_HZ = 30;

// What repeats for this long, even after pre-emphasis, is a voice.
static const double PROOF_SECONDS = 0.03;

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
                         .extra_smoothing_hz = EXTRA_SMOOTHING_HZ,
                         .skips_mark = true};
  analysis->held = analysis->heard_samples = 0;
  memset(analysis->recent, 0, sizeof analysis->recent);
}

static void voice_edge(MlsaSpeechAnalysis* self, MlsaVoiceFrame* frame) {
  MlsaVoiceRequest* request = self->request;
  if (frame->candidates.power < request->track.usual_power * mlsa_db_to_power(EDGE_DB)) return;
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

// Rumble and hum repeat by chance. The tracker knows them by their level under the voice's, so not
// before it has heard one. Until then, a voice must also repeat after pre-emphasis.
static bool may_be_voice(MlsaSpeechAnalysis* self, const float* window) {
  if (self->heard_samples >= PROOF_SECONDS * self->settings.rate_hz) return true;
  take_window(self, window);
  float* samples = self->request->samples;
  for (int i = self->framer.length - 1; i > 0; --i) samples[i] -= samples[i - 1];
  samples[0] = 0;
  MlsaCandidates candidates;
  const bool repeats =
      mlsa_voice_analyser_pitch(self->analyser, self->request, self->request->age, &candidates)
          .strength > 0;
  self->heard_samples = repeats ? self->heard_samples + self->settings.period : 0;
  return repeats;
}

static void analyse(void* analysis, const float* window) {
  MlsaSpeechAnalysis* self = analysis;
  const MlsaSpeechAnalysisSettings* settings = &self->settings;
  self->request->gate_power = may_be_voice(self, window) ? 0 : INFINITY;
  take_window(self, window);
  MlsaVoiceFrame voice;
  mlsa_voice_analyser_run(self->analyser, self->request, &voice);
  mlsa_pitch_track(&self->request->track, &voice.candidates, self->request->hops);
  if (!voice.silent && voice.over_gate && voice.pitch.strength == 0) voice_edge(self, &voice);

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
