// SPDX-License-Identifier: GPL-2.0-or-later

#include "dsp/analysis/bands.h"

#include "dsp/cepstrum/warp.h"
#include "dsp/simd/kernels.h"

enum { ARRAYS = 5 };

// The power at the ceiling is a mean over this part of it: about a kilohertz.
enum { CEILING_PER_WIDTH = 16 };

static double warped_edge(const MlsaBands* bands, double bin) {
  const int last = bands->bins - 1;
  return mlsa_warp_frequency(MLSA_PI * fmin(fmax(bin, 0), last) / last, bands->alpha) / MLSA_PI;
}

// Bin k covers k - 1/2 to k + 1/2, so the first and the last are half outside the axis.
static void describe(MlsaBands* bands, int band, int first, int end) {
  const int last = bands->bins - 1;
  const double centre = (first + end - 1) / 2.0;
  const double cosine = cos(MLSA_PI * centre / last);
  const double fraction = (fmin(end - 0.5, last) - fmax(first - 0.5, 0)) / last;
  bands->centre_bins[band] = (float)centre;
  bands->width_bins[band] = (float)(end - first);
  bands->cosine[band] = (float)mlsa_warp_cosine(cosine, bands->alpha);
  bands->linear_fraction[band] = (float)fraction;
  bands->warped_fraction[band] = (float)(fraction * mlsa_warp_slope(cosine, bands->alpha));
}

// Makes each band as wide as stays within `step` of the warped axis. Returns false if too many.
static bool split(MlsaBands* bands, double step, int limit) {
  bands->used = 0;
  for (int first = 0, end = 1; first < bands->bins; first = end++) {
    if (bands->used == limit) return false;
    const double reach = warped_edge(bands, first - 0.5) + step;
    while (end < bands->bins && warped_edge(bands, end + 0.5) <= reach) ++end;
    describe(bands, bands->used++, first, end);
  }
  return true;
}

bool mlsa_bands_init(MlsaBands* bands, int fft_size, float alpha, int limit, int kernel_block) {
  const int bins = fft_size / 2 + 1;
  const int count = mlsa_whole_blocks(mlsa_min_int(bins, limit));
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
  bands->linear_fraction = block += count;
  bands->warped_fraction = block + count;

  const double widening = 1.05;  // small, so that few of the bands allowed go unused
  double step = limit >= bins ? 0 : 1.0 / limit;
  while (!split(bands, step, limit)) step *= widening;
  for (int i = bands->used; i < count; ++i) {
    bands->linear_fraction[i] = bands->warped_fraction[i] = 0;
  }
  bands->count = (bands->used + kernel_block - 1) / kernel_block * kernel_block;
  return true;
}

void mlsa_bands_destroy(MlsaBands* bands) {
  mlsa_free(bands->centre_bins);
  mlsa_free(bands->tail);
}

// Where the sums over bins start and end, counted from the lower side of bin 0.
typedef struct {
  int bins[MLSA_BLOCK];
  float fractions[MLSA_BLOCK];
} Edges;

static inline void set_edge(Edges* edges, int i, float place) {
  edges->bins[i] = (int)place;
  edges->fractions[i] = place - (float)edges->bins[i];
}

// Takes at most MLSA_BLOCK bands. The first loop is apart from the second so that it vectorises.
static void average(const MlsaBands* bands, const float* bin_power, float smoothing_bins, int first,
                    int count, float* band_power) {
  const float ceiling = bands->ceiling_bins;
  const float ceiling_width = ceiling / CEILING_PER_WIDTH;
  const float end = (float)bands->bins;
  Edges low;
  Edges high;
  float scales[MLSA_BLOCK];
  for (int i = 0; i < count; ++i) {
    const float centre = mlsa_min(bands->centre_bins[first + i], ceiling) + 0.5F;
    const float width = bands->width_bins[first + i];
    const float half = mlsa_max(centre > ceiling ? ceiling_width : width, smoothing_bins) / 2;
    const float from = mlsa_max(centre - half, 0);
    const float to = mlsa_min(centre + half, end);
    set_edge(&low, i, from);
    set_edge(&high, i, to);
    scales[i] = 1 / (to - from);
  }
  for (int i = 0; i < count; ++i) {
    const int a = low.bins[i];
    const int b = high.bins[i];
    const float ends = high.fractions[i] * bin_power[b] - low.fractions[i] * bin_power[a];
    band_power[first + i] =
        mlsa_max(((float)(bands->tail[a] - bands->tail[b]) + ends) * scales[i], 0);
  }
}

void mlsa_bands_gather(MlsaBands* bands, const float* bin_power, float smoothing_bins,
                       float* band_power) {
  const int used = bands->used;
  memset(band_power + used, 0, (size_t)(bands->count - used) * sizeof(float));
  if (used == bands->bins && smoothing_bins <= 1 && bands->ceiling_bins >= (float)used) {
    memcpy(band_power, bin_power, (size_t)used * sizeof(float));
    return;
  }
  // Summed from the top, where spectra are weakest, so that the differences lose least.
  double sum = 0;
  int k = bands->bins - 1;
  for (; k > 0; k -= 2) {  // two at a time, so that only every other addition waits for the last
    bands->tail[k] = sum + bin_power[k];
    bands->tail[k - 1] = sum += (double)bin_power[k] + bin_power[k - 1];
  }
  if (k == 0) bands->tail[0] = sum + bin_power[0];
  for (int first = 0; first < used; first += MLSA_BLOCK) {
    average(bands, bin_power, smoothing_bins, first, mlsa_min_int(used - first, MLSA_BLOCK),
            band_power);
  }
}
