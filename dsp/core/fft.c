// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/core/fft.h"

#include <pthread.h>

#include "dsp/core/memory.h"

// FFTW's planner is global, and not safe on several threads. Others in the process may use it too,
// so nothing here changes its settings or calls fftwf_cleanup.
static pthread_mutex_t planner_lock = PTHREAD_MUTEX_INITIALIZER;

// Two bins: real, imaginary, real, imaginary.
typedef float Pair __attribute__((vector_size(16), may_alias, aligned(4)));

bool mlsa_fft_init(MlsaFft* fft, int size) {
  const int half = size / 2;
  const int twiddles = half / 2 + 2;
  *fft = (MlsaFft){
      .size = size,
      .signal = mlsa_allocate((size_t)size, sizeof(float)),
      .spectrum = mlsa_allocate((size_t)half + 1, sizeof(fftwf_complex)),
      .packed = mlsa_allocate((size_t)half + 1, sizeof(fftwf_complex)),
      .twiddles = mlsa_allocate((size_t)twiddles, sizeof(fftwf_complex)),
  };
  if (!fft->signal || !fft->spectrum || !fft->packed || !fft->twiddles) return false;
  for (int k = 0; k < twiddles; ++k) {
    const double angle = MLSA_PI * k / half;
    fft->twiddles[k] = mlsa_complex((float)(1 - sin(angle)) / 2, (float)-cos(angle) / 2);
  }

  fftwf_complex* samples = (fftwf_complex*)fft->signal;
  pthread_mutex_lock(&planner_lock);
  // Measured plans vary from run to run, and so would the last bits of the output.
  fft->forward = fftwf_plan_dft_1d(half, samples, fft->packed, FFTW_FORWARD, FFTW_ESTIMATE);
  fft->inverse = fftwf_plan_dft_1d(half, fft->packed, samples, FFTW_BACKWARD, FFTW_ESTIMATE);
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
  mlsa_free(fft->packed);
  mlsa_free(fft->twiddles);
}

static inline Pair reversed_conjugates(Pair x) {
  return (Pair){x[2], x[3], x[0], x[1]} * (Pair){1, -1, 1, -1};
}

// Bins k and M - k share a product. The inverse step has A* for A, and twice the gain.
static inline void split(const MlsaFft* fft, bool inverse, const float complex* in,
                         float complex* out) {
  const int half = fft->size / 2;
  const float complex* twiddles = fft->twiddles;
  const float gain = inverse ? 2 : 1;
  const Pair signs = inverse ? (Pair){1, -1, 1, -1} : (Pair){-1, 1, -1, 1};
  for (int k = 0; k <= half / 2; k += 2) {
    const Pair low = gain * *(const Pair*)(in + k);
    const Pair high = gain * reversed_conjugates(*(const Pair*)(in + half - k - 1));
    const Pair a = *(const Pair*)(twiddles + k);
    const Pair d = low - high;
    const Pair product = (Pair){a[0], a[0], a[2], a[2]} * d +
                         signs * (Pair){a[1], a[1], a[3], a[3]} * (Pair){d[1], d[0], d[3], d[2]};
    *(Pair*)(out + k) = high + product;
    *(Pair*)(out + half - k - 1) = reversed_conjugates(low - product);
  }
}

void mlsa_fft_forward(MlsaFft* fft) {
  fftwf_execute(fft->forward);
  fft->packed[fft->size / 2] = fft->packed[0];
  split(fft, false, fft->packed, fft->spectrum);
}

void mlsa_fft_inverse(MlsaFft* fft) {
  fft->spectrum[0] = crealf(fft->spectrum[0]);
  fft->spectrum[fft->size / 2] = crealf(fft->spectrum[fft->size / 2]);
  split(fft, true, fft->spectrum, fft->packed);
  fftwf_execute(fft->inverse);
}
