// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/vocoder/analyser.h"

#include "dsp/analysis/lpc.h"
#include "dsp/analysis/mcep.h"
#include "dsp/analysis/tandem.h"
#include "dsp/analysis/window.h"
#include "dsp/cepstrum/warp.h"

// The window for a source with no pitch. Each millisecond more of fall adds half of one to the lag.
static const double WINDOW_SECONDS = 0.019;
static const double FALL_SECONDS = 0.0072;

// The pitch-adaptive window is used if the correlation is within this of 1. A rough voice, or
// several voices, are better served by the fixed window. Above the second figure the tolerance
// shrinks, because a whispered formant correlates well too.
static const float PITCH_TOLERANCE = 0.13F;
static const float FORMANTS_HZ = 300;

// Pitch is followed from this far under the gate, so that it is known when the gate opens.
static const float PITCH_LEAD_DB = 10;

// Enough to flatten a carrier's tilt and body, and the lowest partials of a high note.
enum { CARRIER_ORDER = 46 };
static const float CARRIER_SMOOTHING_HZ = 80;
static const float CARRIER_FALL = 0.28F;  // the fraction of its window
static const float LIFTER_START = 0.75F;  // fractions of the order
static const float LIFTER_END = 1.1F;
static const float SILENT_CARRIER_DB = -120;

// Whitening would lift the valleys between a high note's partials, where there is only the splatter
// of the filter's own movement. So they are filled, from this far under the partials at each side,
// falling away at this slope.
static const float VALLEY_DB = 5;
static const float VALLEY_DB_PER_HZ = 0.06F;

// LPC spreads its poles evenly over its frequency axis. The axis is warped so that they fall as
// they would at this sample rate.
static const double PREDICTION_RATE_HZ = 24000;

// LPC uses half of `order`. At the highest order that is one resonance for each 750 Hz, or about
// one a formant. With more poles it would sound like the mel-cepstral analysis.
enum { ORDER_PER_POLE = 2 };

// Steps of Newton's method. The first guess nearly fits the smoothed spectrum of a voice.
enum { SOURCE_STEPS = 1, CARRIER_STEPS = 2 };

enum { MIN_FFT_SIZE = 512 };

struct MlsaVocoderAnalyser {
  double rate_hz;
  int samples;  ///< Of an analysis buffer.
  int window_samples;
  float* window;
  float* carrier_window;
  float* pitched_window;
  MlsaNccf nccf;
  MlsaMultipitch multipitch;
  MlsaSpectrum spectrum;
  MlsaSpectrum fine;       ///< Twice as long, for the carrier.
  MlsaMcepSolver axes[2];  ///< Indexed by `literal_alpha`.
};

void* mlsa_vocoder_analyser_new(double rate_hz) {
  MlsaVocoderAnalyser* self = mlsa_allocate(1, sizeof *self);
  if (!self) return NULL;
  self->rate_hz = rate_hz;
  self->samples = mlsa_analysis_buffer_samples(rate_hz);
  self->window_samples = mlsa_samples(WINDOW_SECONDS, rate_hz);
  self->window = mlsa_allocate(3 * (size_t)self->samples, sizeof(float));
  const int size =
      mlsa_max_int(mlsa_power_of_two(mlsa_samples(WINDOW_SECONDS, rate_hz)), MIN_FFT_SIZE);
  const float rest = mlsa_warp_rest_alpha(rate_hz);
  if (!self->window || !mlsa_spectrum_init(&self->spectrum, size) ||
      !mlsa_spectrum_init(&self->fine, 2 * size) || !mlsa_nccf_init(&self->nccf, rate_hz) ||
      !mlsa_multipitch_init(&self->multipitch, rate_hz) ||
      !mlsa_mcep_solver_init_live(&self->axes[0], size, rest, rate_hz) ||
      !mlsa_mcep_solver_init_live(&self->axes[1], size, mlsa_warp_mel_alpha(rate_hz), rate_hz)) {
    mlsa_vocoder_analyser_free(self);
    return NULL;
  }
  self->carrier_window = self->window + self->samples;
  self->pitched_window = self->carrier_window + self->samples;
  mlsa_window_asymmetric(self->window, self->window_samples, mlsa_samples(FALL_SECONDS, rate_hz));
  mlsa_window_asymmetric(self->carrier_window, self->samples,
                         (int)(CARRIER_FALL * (float)self->samples));
  return self;
}

void mlsa_vocoder_analyser_free(void* analyser) {
  MlsaVocoderAnalyser* self = analyser;
  if (!self) return;
  mlsa_mcep_solver_destroy(&self->axes[0]);
  mlsa_mcep_solver_destroy(&self->axes[1]);
  mlsa_multipitch_destroy(&self->multipitch);
  mlsa_nccf_destroy(&self->nccf);
  mlsa_spectrum_destroy(&self->fine);
  mlsa_spectrum_destroy(&self->spectrum);
  mlsa_free(self->window);
  mlsa_free(self);
}

int mlsa_vocoder_analyser_delay_samples(double rate_hz) {
  return mlsa_window_asymmetric_delay(mlsa_samples(WINDOW_SECONDS, rate_hz),
                                      mlsa_samples(FALL_SECONDS, rate_hz));
}

float mlsa_vocoder_analyser_alpha(const MlsaVocoderAnalyser* analyser, bool literal_alpha) {
  return analyser->axes[literal_alpha].bands.alpha;
}

static void fit(MlsaVocoderAnalyser* self, MlsaMcepSolver* axis, MlsaMethod method, int order,
                int steps, float smoothing_hz, MlsaCepstrum* frame) {
  const float* power = self->spectrum.power;
  const float bins = smoothing_hz * (float)self->spectrum.fft.size / (float)self->rate_hz;
  if (method == MLSA_METHOD_LPC) {
    const float alpha = mlsa_warp_convert_alpha(0, PREDICTION_RATE_HZ, self->rate_hz);
    mlsa_bands_gather(&axis->bands, power, bins, axis->power);
    mlsa_lpc_envelope(&axis->bands, axis->power, MLSA_FLOOR_DB, alpha, order / ORDER_PER_POLE,
                      frame);
  } else {
    MlsaMcepSettings settings = mlsa_mcep_live_settings(order);
    settings.max_steps = steps;
    mlsa_mcep_fit(axis, power, bins, &settings, frame);
  }
}

// A peak-hold runs through the spectrum in each direction, and the lower of the two is added. So
// a slope, such as a low-pass filter's, keeps its shape. The spectrum is mirrored at 0 Hz.
static void fill_valleys(MlsaSpectrum* spectrum, double rate_hz, float* from_above) {
  const float decay =
      mlsa_db_to_power(-VALLEY_DB_PER_HZ * (float)rate_hz / (float)spectrum->fft.size);
  const float depth = mlsa_db_to_power(-VALLEY_DB);
  float* power = spectrum->power;
  float held = 0;
  for (int k = spectrum->bins - 1; k >= 0; --k) {
    from_above[k] = held = mlsa_max(power[k], held * decay);
  }
  for (int k = 0; k < spectrum->bins; ++k) {
    held = mlsa_max(power[k], held * decay);
    power[k] += depth * mlsa_min(held, from_above[k]);
  }
}

// Cut off sharply, the upper coefficients ring around a partial, and whitening would boost the
// places beside it, where the next note may fall.
static void lifter(MlsaCepstrum* frame) {
  const float count = (float)frame->order + 1;
  for (int m = 0; m <= frame->order; ++m) {
    frame->c[m] *= mlsa_smoothstep((float)m / count, LIFTER_END, LIFTER_START);
  }
}

// Returns false if the spectrum is too faint to be fitted.
static bool weigh(const MlsaVocoderAnalyser* self, float silent_db, MlsaEnvelope* envelope) {
  const float power = mlsa_spectrum_power(&self->spectrum);
  envelope->power = power > mlsa_db_to_power(silent_db) ? power : 0;
  return envelope->power > 0;
}

// Uses the loudest channel, since a sum of the channels may cancel.
static MlsaPitch find_pitch(MlsaVocoderAnalyser* self, const MlsaAnalysisRequest* request,
                            MlsaAnalysis* result) {
  MlsaPitchTrack track = request->track;
  if (request->keeps_pitch) return track.voiced ? track.last : (MlsaPitch){0};
  const float* loudest = NULL;
  float limit = (float)self->samples * mlsa_db_to_power(request->gate_db - PITCH_LEAD_DB);
  for (int channel = 0; channel < request->source_channels; ++channel) {
    const float* buffer = request->buffers + channel * self->samples;
    const float energy = mlsa_kernels()->dot(buffer, buffer, self->samples);
    if (energy <= limit) continue;
    loudest = buffer;
    limit = energy;
  }
  if (loudest) mlsa_nccf_find(&self->nccf, loudest, 0, request->range, &track, &result->candidates);
  result->pitch_measured = true;
  return mlsa_pitch_track(&track, &result->candidates, MLSA_PITCH_HOPS);
}

static bool is_clear(MlsaPitch pitch) {
  return 1 - pitch.strength < PITCH_TOLERANCE * FORMANTS_HZ / mlsa_max(pitch.hz, FORMANTS_HZ);
}

static void analyse_source(MlsaVocoderAnalyser* self, const MlsaAnalysisRequest* request,
                           MlsaAnalysis* result) {
  const int channels = request->source_channels;
  const MlsaPitch pitch = find_pitch(self, request, result);
  const bool pitched = is_clear(pitch);
  MlsaTandem tandem = {0};
  if (pitched) {
    tandem = mlsa_tandem_plan(pitch.hz, (float)self->rate_hz, self->samples);
    mlsa_window_hann(self->pitched_window, tandem.length);
  }
  mlsa_spectrum_clear(&self->spectrum);
  for (int channel = 0; channel < channels; ++channel) {
    const float* end = request->buffers + (channel + 1) * self->samples;
    if (pitched) {
      mlsa_tandem_add(&self->spectrum, tandem, self->pitched_window, end - mlsa_tandem_span(tandem),
                      1 / (float)channels);
    } else {
      mlsa_spectrum_add(&self->spectrum, self->window, self->window_samples,
                        end - self->window_samples, 1 / (float)channels);
    }
  }
  mlsa_residual_suppress(&request->residual, (float)self->rate_hz / (float)self->spectrum.fft.size,
                         self->spectrum.bins, self->spectrum.power);
  if (!weigh(self, request->gate_db, &result->source)) return;
  fit(self, &self->axes[request->literal_alpha], request->method, request->order, SOURCE_STEPS,
      tandem.smoothing_hz, &result->source.frame);
}

// The window is the whole buffer, which holds two periods of a bass note and a chord's beats.
static void analyse_carrier(MlsaVocoderAnalyser* self, const MlsaAnalysisRequest* request,
                            MlsaEnvelope* carrier) {
  const int channels = request->carrier_channels;
  const float* buffer = request->buffers + request->source_channels * self->samples;
  mlsa_spectrum_clear(&self->fine);
  for (int channel = 0; channel < channels; ++channel, buffer += self->samples) {
    mlsa_spectrum_add(&self->fine, self->carrier_window, self->samples, buffer,
                      1 / (float)channels);
  }
  const float* fine = self->fine.power;
  for (int k = 0; k < self->spectrum.bins; ++k) {
    self->spectrum.power[k] = (fine[abs(2 * k - 1)] + 2 * fine[2 * k] + fine[2 * k + 1]) / 4;
  }
  if (!weigh(self, SILENT_CARRIER_DB, carrier)) return;
  fill_valleys(&self->spectrum, self->rate_hz, self->fine.power);
  fit(self, &self->axes[request->literal_alpha], MLSA_METHOD_MEL_CEPSTRAL, CARRIER_ORDER,
      CARRIER_STEPS, CARRIER_SMOOTHING_HZ, &carrier->frame);
  lifter(&carrier->frame);
}

static void find_notes(MlsaVocoderAnalyser* self, const MlsaAnalysisRequest* request,
                       MlsaMultipitchEstimate* estimate) {
  const float* decimated =
      request->buffers + (request->source_channels + request->carrier_channels) * self->samples;
  mlsa_multipitch_find(&self->multipitch, decimated, request->note_channels,
                       request->note_age_seconds, estimate);
}

void mlsa_vocoder_analyser_run(void* analyser, const void* request, void* result) {
  const MlsaAnalysisRequest* wanted = request;
  MlsaAnalysis* found = result;
  *found = (MlsaAnalysis){.source.measured = wanted->source_channels > 0,
                          .carrier.measured = wanted->carrier_channels > 0,
                          .notes_measured = wanted->note_channels > 0};
  if (found->source.measured) analyse_source(analyser, wanted, found);
  if (found->carrier.measured) analyse_carrier(analyser, wanted, &found->carrier);
  if (found->notes_measured) find_notes(analyser, wanted, &found->notes);
}
