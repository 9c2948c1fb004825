// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/core/fft.h"

#include "dsp/core/memory.h"

// FFTW's planner is global. Hosts create instances on several threads, and other plugins use a
// shared FFTW too. This runs as the binary loads, which the loader does one binary at a time. For
// the same reason nothing here ever calls fftwf_cleanup.
__attribute__((constructor)) static void share_the_planner(void) {
  fftwf_make_planner_thread_safe();
}

bool mlsa_fft_init(MlsaFft* fft, int size) {
  *fft = (MlsaFft){
      .size = size,
      .signal = mlsa_allocate((size_t)size, sizeof(float)),
      .spectrum = mlsa_allocate((size_t)size / 2 + 1, sizeof(fftwf_complex)),
  };
  if (!fft->signal || !fft->spectrum) return false;

  // Measured plans vary from run to run, and so would the last bits of the output.
  fft->forward = fftwf_plan_dft_r2c_1d(size, fft->signal, fft->spectrum, FFTW_ESTIMATE);
  fft->inverse = fftwf_plan_dft_c2r_1d(size, fft->spectrum, fft->signal, FFTW_ESTIMATE);
  return fft->forward && fft->inverse;
}

void mlsa_fft_destroy(MlsaFft* fft) {
  if (fft->forward) fftwf_destroy_plan(fft->forward);
  if (fft->inverse) fftwf_destroy_plan(fft->inverse);
  mlsa_free(fft->signal);
  mlsa_free(fft->spectrum);
}

void mlsa_fft_forward(MlsaFft* fft) {
  fftwf_execute(fft->forward);
}

void mlsa_fft_inverse(MlsaFft* fft) {
  fftwf_execute(fft->inverse);
}
