#include "dsp/vocoder/analyser.h"

#include "dsp/analysis/comb.h"
#include "dsp/analysis/lpc.h"
#include "dsp/analysis/mcep.h"
#include "dsp/analysis/spectrum.h"
#include "dsp/analysis/window.h"
#include "dsp/cepstrum/warp.h"

// Two periods of a low voice. Each millisecond more of fall adds half of one to the lag.
static const double WINDOW_SECONDS = 0.021;
static const double FALL_SECONDS = 0.0065;

// Averaging over the harmonics' spacing removes them. The window widens each a little already.
static const float SMOOTHING_PER_SPACING = 0.87F;

// Against the finest ripple of a frame. The ripple of harmonics grows between these two.
static const float UNSEEN_SPACING = 0.9F;
static const float SEEN_SPACING = 1.15F;

// Enough to flatten a carrier's tilt and body, too little to flatten its notes.
enum { CARRIER_ORDER = 32 };
static const float CARRIER_SMOOTHING_HZ = 300;
static const float SILENT_CARRIER_DB = -120;

// Linear prediction spreads its poles evenly over its axis. On this one they fall where they
// would at 24 kHz, whatever the rate.
static const double PREDICTION_RATE_HZ = 24000;

// So the highest order gives a resonance for each 750 Hz: about one a formant. With more poles
// than that, prediction follows every ripple and sounds like the mel-cepstral analysis.
enum { ORDER_PER_POLE = 2 };

enum { MIN_FFT_SIZE = 512 };

struct MlsaAnalyser {
  double rate_hz;
  int window_samples;
  int delay_samples;
  float* window;
  MlsaSpectrum spectrum;
  MlsaComb comb;
  MlsaMcep axes[2];  ///< Indexed by `literal_alpha`.
};

void* mlsa_analyser_new(double rate_hz) {
  MlsaAnalyser* self = mlsa_allocate(1, sizeof *self);
  if (!self) return NULL;
  self->rate_hz = rate_hz;
  self->window_samples = mlsa_samples(WINDOW_SECONDS, rate_hz);
  self->window = mlsa_allocate((size_t)self->window_samples, sizeof(float));
  const int size = mlsa_max_int(mlsa_power_of_two(self->window_samples), MIN_FFT_SIZE);
  const float rest = mlsa_warp_rest_alpha(rate_hz);
  if (!self->window || !mlsa_spectrum_init(&self->spectrum, size) ||
      !mlsa_comb_init(&self->comb, rate_hz, size) ||
      !mlsa_mcep_init_live(&self->axes[0], size, rest, rate_hz) ||
      !mlsa_mcep_init_live(&self->axes[1], size, mlsa_warp_mel_alpha(rate_hz), rate_hz)) {
    mlsa_analyser_free(self);
    return NULL;
  }

  mlsa_window_lopsided(self->window, self->window_samples, mlsa_samples(FALL_SECONDS, rate_hz));
  self->delay_samples = mlsa_window_delay(self->window, self->window_samples);
  return self;
}

void mlsa_analyser_free(void* analyser) {
  MlsaAnalyser* self = analyser;
  if (!self) return;
  mlsa_mcep_destroy(&self->axes[0]);
  mlsa_mcep_destroy(&self->axes[1]);
  mlsa_comb_destroy(&self->comb);
  mlsa_spectrum_destroy(&self->spectrum);
  free(self->window);
  free(self);
}

int mlsa_analyser_window_samples(const MlsaAnalyser* analyser) {
  return analyser->window_samples;
}

int mlsa_analyser_delay_samples(const MlsaAnalyser* analyser) {
  return analyser->delay_samples;
}

float mlsa_analyser_alpha(const MlsaAnalyser* analyser, bool literal_alpha) {
  return analyser->axes[literal_alpha].bands.alpha;
}

// Takes the spectrum. Returns false if there is nothing to fit.
static bool measure(MlsaAnalyser* self, const float* windows, int channels, float silent_db,
                    MlsaEnvelope* envelope) {
  *envelope = (MlsaEnvelope){.measured = channels > 0};
  if (channels == 0) return false;
  mlsa_spectrum_measure(&self->spectrum, self->window, self->window_samples, windows, channels);
  const float power = mlsa_spectrum_power(&self->spectrum);
  if (power > mlsa_db_to_power(silent_db)) envelope->power = power;
  return envelope->power > 0;
}

// Harmonics closer than the finest ripple that the order can follow need no smoothing.
static float smoothing_hz(MlsaAnalyser* self, const MlsaMcep* axis, int order) {
  const float finest_hz = (float)(self->rate_hz / mlsa_warp_stretch(axis->bands.alpha) / order);
  const float spacing_hz = mlsa_comb_spacing(&self->comb, self->spectrum.power);
  return SMOOTHING_PER_SPACING * spacing_hz *
         mlsa_smoothstep(spacing_hz / finest_hz, UNSEEN_SPACING, SEEN_SPACING);
}

static void fit(MlsaAnalyser* self, MlsaMcep* axis, MlsaMethod method, int order,
                float least_smoothing_hz, MlsaCepstrum* frame) {
  const float* power = self->spectrum.power;
  const bool lpc = method == MLSA_METHOD_LPC;
  const float hz =
      mlsa_max(smoothing_hz(self, axis, lpc ? MLSA_MAX_ORDER : order), least_smoothing_hz);
  const float bins = hz * (float)self->spectrum.fft.size / (float)self->rate_hz;
  if (lpc) {
    const float alpha = mlsa_warp_convert_alpha(0, PREDICTION_RATE_HZ, self->rate_hz);
    mlsa_bands_gather(&axis->bands, power, bins, axis->power);
    mlsa_lpc_envelope(&axis->bands, axis->power, MLSA_FLOOR_DB, alpha, order / ORDER_PER_POLE,
                      frame);
  } else {
    const MlsaMcepSettings settings = mlsa_mcep_live_settings(order);
    mlsa_mcep_fit(axis, power, bins, &settings, frame);
  }
}

// Fades out the upper coefficients. Cut off sharply they ring around any steep slope, such as a
// synth's low-pass filter, and whitening would print that ringing on the carrier.
static void soften(MlsaCepstrum* frame) {
  const float end = (float)frame->order + 1;
  for (int m = 0; m <= frame->order; ++m) {
    frame->c[m] *= 1 - mlsa_smoothstep((float)m, end / 3, end);
  }
}

static void analyse(MlsaAnalyser* analyser, const MlsaAnalysisRequest* request,
                    MlsaAnalysis* result) {
  MlsaMcep* axis = &analyser->axes[request->literal_alpha];
  const float* windows = request->windows;
  if (measure(analyser, windows, request->source_channels, request->gate_db, &result->source)) {
    fit(analyser, axis, request->method, request->order, 0, &result->source.frame);
  }
  windows += (ptrdiff_t)request->source_channels * analyser->window_samples;
  if (measure(analyser, windows, request->carrier_channels, SILENT_CARRIER_DB, &result->carrier)) {
    fit(analyser, axis, MLSA_METHOD_MEL_CEPSTRAL, CARRIER_ORDER, CARRIER_SMOOTHING_HZ,
        &result->carrier.frame);
    soften(&result->carrier.frame);
  }
}

void mlsa_analyser_run(void* analyser, const void* request, void* result) {
  analyse(analyser, request, result);
}
