// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/voice/analyser.h"

#include "dsp/analysis/mcep.h"
#include "dsp/analysis/tandem.h"
#include "dsp/analysis/window.h"
#include "dsp/cepstrum/warp.h"
#include "dsp/tract/band.h"
#include "dsp/voice/low_band.h"

// Under a window of three periods the spectrum hardly depends on where the pulses fall.
static const float WINDOW_PERIODS = 3;
static const float MIN_WINDOW_SECONDS = 0.016F;

// Smoothing the spectrum over F0 removes the harmonics. A window of only three periods has already
// widened them, so it needs a little less smoothing.
static const float MIN_SMOOTHING_PER_PITCH = 0.85F;

// The search for a mark needs this many periods of signal on each side.
static const float MARK_PERIODS = 1.6F;

struct MlsaVoiceAnalyser {
  float rate_hz;
  int samples;
  MlsaMcepSettings settings;
  MlsaNccf nccf;
  MlsaLowBand low_band;
  MlsaSpectrum spectrum;
  MlsaPeriodicityMeter periodicity;
  float* window;
  MlsaMcepSolver mcep;
  MlsaGrid grid;
  MlsaResponse tract_band;
};

void* mlsa_voice_analyser_new(double rate_hz) {
  return mlsa_voice_analyser_new_for(rate_hz, MLSA_MAX_ORDER, mlsa_warp_rest_alpha(rate_hz),
                                     MLSA_FLOOR_DB);
}

MlsaVoiceAnalyser* mlsa_voice_analyser_new_for(double rate_hz, int order, float alpha,
                                               float floor_db) {
  MlsaVoiceAnalyser* self = mlsa_allocate(1, sizeof *self);
  if (!self) return NULL;
  self->rate_hz = (float)rate_hz;
  self->samples = mlsa_analysis_buffer_samples(rate_hz);
  self->settings = mlsa_mcep_live_settings(order);
  self->settings.floor_db = floor_db;
  mlsa_grid_init(&self->grid, mlsa_kernels());
  const int size = mlsa_power_of_two(self->samples);
  self->window = mlsa_allocate((size_t)self->samples, sizeof(float));
  if (!self->window || !mlsa_spectrum_init(&self->spectrum, size) ||
      !mlsa_periodicity_init(&self->periodicity, size) ||
      !mlsa_mcep_solver_init_live(&self->mcep, size, alpha, rate_hz) ||
      !mlsa_nccf_init(&self->nccf, rate_hz) ||
      !mlsa_low_band_init(&self->low_band, rate_hz, self->samples) ||
      !mlsa_tract_band_init(&self->tract_band, rate_hz)) {
    mlsa_voice_analyser_free(self);
    return NULL;
  }
  return self;
}

void mlsa_voice_analyser_free(void* analyser) {
  MlsaVoiceAnalyser* self = analyser;
  if (!self) return;
  mlsa_response_destroy(&self->tract_band);
  mlsa_nccf_destroy(&self->nccf);
  mlsa_low_band_destroy(&self->low_band);
  mlsa_mcep_solver_destroy(&self->mcep);
  mlsa_periodicity_destroy(&self->periodicity);
  mlsa_spectrum_destroy(&self->spectrum);
  mlsa_free(self->window);
  mlsa_free(self);
}

// Measures the power spectrum, and returns the length of the window. With Live timing a window of
// three periods may reach too far back, and the two shorter TANDEM windows are used.
static int find_power(MlsaVoiceAnalyser* self, const MlsaVoiceRequest* request, float hz,
                      bool voiced) {
  const int length = mlsa_min_int(
      (int)(self->rate_hz * mlsa_max(WINDOW_PERIODS / hz, MIN_WINDOW_SECONDS)), self->samples);
  const MlsaTandem tandem = mlsa_tandem_plan(hz, self->rate_hz, self->samples);
  if (!voiced || length <= mlsa_max_int(2 * request->age, mlsa_tandem_span(tandem))) {
    mlsa_window_hann(self->window, length);
    mlsa_spectrum_measure(
        &self->spectrum, self->window, length,
        request->samples + mlsa_window_start(self->samples, request->age, length));
    return length;
  }
  const int first_age = (tandem.length + 1) / 2 + tandem.shift;
  mlsa_window_hann(self->window, tandem.length);
  mlsa_spectrum_clear(&self->spectrum);
  mlsa_tandem_add(&self->spectrum, tandem, self->window,
                  request->samples + mlsa_window_start(self->samples, first_age, tandem.length), 1);
  return tandem.length;
}

static void find_envelope(MlsaVoiceAnalyser* self, const MlsaVoiceRequest* request, MlsaPitch pitch,
                          MlsaCepstrum* envelope) {
  const bool voiced = pitch.hz > 0;
  const float hz = voiced ? pitch.hz : MLSA_UNVOICED_HZ;
  const int length = find_power(self, request, hz, voiced);

  float* power = self->spectrum.power;
  // There is no signal below F0 to measure. Mirroring the spectrum at F0 / 2 keeps the envelope
  // flat there, so that a lowered voice has a fundamental.
  const float spacing = hz * (float)self->spectrum.fft.size / self->rate_hz;
  for (int k = 0; voiced && (float)k < spacing / 2; ++k) {
    power[k] = mlsa_interpolate(power, spacing - (float)k);
  }

  const float periods = hz * (float)length / self->rate_hz;
  const float smoothing = mlsa_lerp(MIN_SMOOTHING_PER_PITCH, 1,
                                    mlsa_smoothstep(periods, WINDOW_PERIODS, WINDOW_PERIODS + 1));
  const float bins = (smoothing + request->extra_smoothing_hz / hz) * spacing;
  mlsa_mcep_fit(&self->mcep, power, voiced ? bins : 0, &self->settings, envelope);
}

static void find_tract(MlsaVoiceAnalyser* self, float alpha, MlsaVoiceFrame* frame) {
  MlsaCepstrum shifted = frame->envelope;
  shifted.alpha = alpha;
  mlsa_tract_band_fit(&self->tract_band, &self->grid, &shifted, &frame->tract);
  frame->has_tract = true;
}

MlsaPitch mlsa_voice_analyser_pitch(MlsaVoiceAnalyser* analyser, const MlsaVoiceRequest* request,
                                    int age, MlsaCandidates* candidates) {
  MlsaPitchTrack track = request->track;
  mlsa_nccf_find(&analyser->nccf, request->samples, age, request->range, &track, candidates);
  return mlsa_pitch_track(&track, candidates, request->hops);
}

static void analyse(MlsaVoiceAnalyser* analyser, const MlsaVoiceRequest* request,
                    MlsaVoiceFrame* frame) {
  const float* samples = request->samples;
  const int count = analyser->samples;
  const float power = analyser->mcep.kernels->dot(samples, samples, count) / (float)count;
  *frame = (MlsaVoiceFrame){.silent = power < mlsa_db_to_power(MLSA_VOICE_SILENT_DB),
                            .over_gate = power >= request->gate_power};
  if (frame->silent) return;

  frame->pitch.hz = request->assumed_hz;
  if (frame->pitch.hz == 0 && frame->over_gate) {
    frame->pitch = mlsa_voice_analyser_pitch(analyser, request, request->age, &frame->candidates);
  }
  const bool voiced = frame->pitch.hz > 0;
  if (voiced) {
    const MlsaPeriodicity periodicity = mlsa_periodicity(
        &analyser->periodicity, samples, count, request->age, analyser->rate_hz, frame->pitch.hz);
    frame->pitch.hz = periodicity.hz;
    memcpy(frame->periodic, periodicity.fractions, sizeof frame->periodic);
  }
  find_envelope(analyser, request, frame->pitch, &frame->envelope);
  frame->has_mark = voiced && !request->skips_mark;
  if (frame->has_mark) {
    const int room = (int)(MARK_PERIODS * analyser->rate_hz / frame->pitch.hz);
    const int age = mlsa_min_int(mlsa_max_int(request->age, room), count / 2);
    mlsa_low_band_take(&analyser->low_band, &analyser->spectrum.fft, samples, age);
    mlsa_low_band_phase(&analyser->low_band, request->wants_phase, frame);
    frame->mark_samples += (float)(request->age - age - request->mark_lead);
  }
  if (request->wants_tract) find_tract(analyser, request->tract_alpha, frame);
}

void mlsa_voice_analyser_run(void* analyser, const void* request, void* frame) {
  analyse(analyser, request, frame);
}
