#include "dsp/analysis/bands.h"

#include "dsp/cepstrum/warp.h"
#include "dsp/simd/kernels.h"

enum { ARRAYS = 5 };

static double warped_edge(const MlsaBands* bands, double bin) {
  const int last = bands->bins - 1;
  return mlsa_warp_frequency(MLSA_PI * fmin(fmax(bin, 0), last) / last, bands->alpha) / MLSA_PI;
}

// Bin k covers k - 1/2 to k + 1/2, so the first and the last are half outside the axis.
static void describe(MlsaBands* bands, int band, int first, int end) {
  const int last = bands->bins - 1;
  const double centre = (first + end - 1) / 2.0;
  const double cosine = cos(MLSA_PI * centre / last);
  const double share = (fmin(end - 0.5, last) - fmax(first - 0.5, 0)) / last;
  bands->centre_bins[band] = (float)centre;
  bands->width_bins[band] = (float)(end - first);
  bands->cosine[band] = (float)mlsa_warp_cosine(cosine, bands->alpha);
  bands->linear_share[band] = (float)share;
  bands->warped_share[band] = (float)(share * mlsa_warp_slope(cosine, bands->alpha));
}

// Makes each band as wide as stays within `step` of the warped axis. Returns false if too many.
static bool split(MlsaBands* bands, double step, int most) {
  bands->used = 0;
  for (int first = 0, end = 1; first < bands->bins; first = end++) {
    if (bands->used == most) return false;
    const double reach = warped_edge(bands, first - 0.5) + step;
    while (end < bands->bins && warped_edge(bands, end + 0.5) <= reach) ++end;
    describe(bands, bands->used++, first, end);
  }
  return true;
}

bool mlsa_bands_init(MlsaBands* bands, int fft_size, float alpha, int most) {
  const int bins = fft_size / 2 + 1;
  const int count = mlsa_whole_blocks(mlsa_min_int(bins, most));
  float* block = mlsa_allocate((size_t)count * ARRAYS, sizeof(float));
  *bands = (MlsaBands){.alpha = alpha,
                       .bins = bins,
                       .ceiling_bins = (float)bins,
                       .count = count,
                       .centre_bins = block};
  bands->tail = mlsa_allocate((size_t)bins + 1, sizeof(double));
  if (!block || !bands->tail) return false;
  bands->width_bins = block += count;
  bands->cosine = block += count;
  bands->linear_share = block += count;
  bands->warped_share = block + count;

  const double widening = 1.05;
  double step = most >= bins ? 0 : 1.0 / most;
  while (!split(bands, step, most)) step *= widening;
  for (int i = bands->used; i < count; ++i) bands->linear_share[i] = bands->warped_share[i] = 0;
  return true;
}

void mlsa_bands_destroy(MlsaBands* bands) {
  free(bands->centre_bins);
  free(bands->tail);
}

// The power above `edge`, counted in bins from the lower side of bin 0.
static inline double power_above(const double* tail, const float* bin_power, float edge) {
  const int bin = (int)edge;
  return tail[bin] - (double)((edge - (float)bin) * bin_power[bin]);
}

void mlsa_bands_gather(MlsaBands* bands, const float* bin_power, float smoothing_bins,
                       float* band_power) {
  // Summed from the top, where spectra are weakest, so that the differences lose least.
  double sum = 0;
  for (int k = bands->bins - 1; k >= 0; --k) bands->tail[k] = sum += bin_power[k];

  const float ceiling_width = bands->ceiling_bins / 16;
  for (int i = 0; i < bands->used; ++i) {
    const float centre = mlsa_min(bands->centre_bins[i], bands->ceiling_bins) + 0.5F;
    const float width = centre > bands->ceiling_bins ? ceiling_width : bands->width_bins[i];
    const float half = mlsa_max(width, smoothing_bins) / 2;
    const float low = mlsa_max(centre - half, 0);
    const float high = mlsa_min(centre + half, (float)bands->bins);
    const double inside =
        power_above(bands->tail, bin_power, low) - power_above(bands->tail, bin_power, high);
    band_power[i] = mlsa_max((float)inside / (high - low), 0);
  }
  for (int i = bands->used; i < bands->count; ++i) band_power[i] = 0;
}
