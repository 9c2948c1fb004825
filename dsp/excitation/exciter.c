#include "dsp/excitation/exciter.h"

#include "dsp/excitation/pulse.h"

bool mlsa_exciter_init(MlsaExciter* exciter, double rate_hz, int delay_samples) {
  const int size = mlsa_mixture_fft_size(rate_hz);
  *exciter = (MlsaExciter){mlsa_hop_samples(rate_hz), mlsa_mixture_bins(rate_hz),
                           .delay_samples = delay_samples};
  return mlsa_fft_init(&exciter->pulses, size) && mlsa_fft_init(&exciter->noise, size) &&
         mlsa_overlap_init(&exciter->output, delay_samples + size);
}

void mlsa_exciter_destroy(MlsaExciter* exciter) {
  mlsa_fft_destroy(&exciter->pulses);
  mlsa_fft_destroy(&exciter->noise);
  mlsa_overlap_destroy(&exciter->output);
}

void mlsa_exciter_reset(MlsaExciter* exciter, unsigned noise_stream) {
  exciter->generator = mlsa_noise_stream(noise_stream);
  mlsa_overlap_clear(&exciter->output);
}

static void place_line(const MlsaLine* line, int hop_samples, float* signal) {
  const int count = (int)(line->phase + line->step * (float)hop_samples);
  for (int turn = 1; turn <= count; ++turn) {
    const float time = ((float)turn - line->phase) / line->step;
    mlsa_pulse_add(signal, time, (line->level.from + line->level.step * time) / sqrtf(line->step));
  }
}

void mlsa_exciter_render(MlsaExciter* exciter, const MlsaMixture* mixture, const float* gains,
                         float* out) {
  MlsaFft* pulses = &exciter->pulses;
  const int hop = exciter->hop_samples;
  const int lead = mlsa_min_int((pulses->size - hop) / 2, exciter->delay_samples);
  memset(pulses->signal, 0, (size_t)pulses->size * sizeof(float));
  for (int i = 0; i < mixture->line_count; ++i) {
    place_line(&mixture->lines[i], hop, pulses->signal + lead);
  }
  mlsa_noise_fill(&exciter->generator, hop, exciter->noise.signal + lead);
  mlsa_fft_forward(pulses);
  mlsa_fft_forward(&exciter->noise);

  const float scale = 1 / (float)pulses->size;
  const float noise_size = sqrtf((float)hop);
  for (int k = 0; k < exciter->bins; ++k) {
    // With only its phase left to chance, the noise flutters less from one hop to the next.
    const float complex noise =
        mlsa_direction(exciter->noise.spectrum[k]) * (noise_size * mixture->noise[k]);
    const float complex sum = mlsa_times(pulses->spectrum[k], mixture->pulse[k]) + noise;
    pulses->spectrum[k] = sum * (gains ? scale * gains[k] : scale);
  }
  for (int k = exciter->bins; k <= pulses->size / 2; ++k) pulses->spectrum[k] = 0;
  mlsa_fft_inverse(pulses);
  float* sum = exciter->output.samples + exciter->delay_samples - lead;
  for (int i = 0; i < pulses->size; ++i) sum[i] += pulses->signal[i];
  mlsa_overlap_take(&exciter->output, hop, out);
}
