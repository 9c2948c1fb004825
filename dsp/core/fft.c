// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/core/fft.h"

#include <pthread.h>

#include "dsp/core/memory.h"

// FFTW's planner is global, and not safe on several threads. Others in the process may use it too,
// so nothing here changes its settings or calls fftwf_cleanup.
static pthread_mutex_t planner_lock = PTHREAD_MUTEX_INITIALIZER;

bool mlsa_fft_init(MlsaFft* fft, int size) {
  *fft = (MlsaFft){
      .size = size,
      .signal = mlsa_allocate((size_t)size, sizeof(float)),
      .spectrum = mlsa_allocate((size_t)size / 2 + 1, sizeof(fftwf_complex)),
  };
  if (!fft->signal || !fft->spectrum) return false;

  pthread_mutex_lock(&planner_lock);
  // Measured plans vary from run to run, and so would the last bits of the output.
  fft->forward = fftwf_plan_dft_r2c_1d(size, fft->signal, fft->spectrum, FFTW_ESTIMATE);
  fft->inverse = fftwf_plan_dft_c2r_1d(size, fft->spectrum, fft->signal, FFTW_ESTIMATE);
  pthread_mutex_unlock(&planner_lock);
  return fft->forward && fft->inverse;
}

void mlsa_fft_destroy(MlsaFft* fft) {
  pthread_mutex_lock(&planner_lock);
  if (fft->forward) fftwf_destroy_plan(fft->forward);
  if (fft->inverse) fftwf_destroy_plan(fft->inverse);
  pthread_mutex_unlock(&planner_lock);
  mlsa_free(fft->signal);
  mlsa_free(fft->spectrum);
}

void mlsa_fft_forward(MlsaFft* fft) {
  fftwf_execute(fft->forward);
}

void mlsa_fft_inverse(MlsaFft* fft) {
  fftwf_execute(fft->inverse);
}
