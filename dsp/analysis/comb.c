#include "dsp/analysis/comb.h"

// The cepstrum is sampled as if the audio had this rate.
#define LAG_RATE_HZ 12000.0

static const double TOP_HZ = 4000;  // harmonics are regular below this, and every rate has it
static const float FLOOR_DB = -90;
static const float LEAST_RIPPLE = 0.5F;  // of ln P, for a peak of the cepstrum to be looked into

// A harmonic has faded into the window's leakage at this distance.
static const float HARMONIC_REACH_HZ = 110;
static const float MOST_REACH = 0.4F;  // of the spacing, which leaves a fifth of it as the valley

// Formants alone give less contrast than the first figure, and a sung note more than the second.
// No single peak counts for more than the third.
static const float DOUBTFUL_DB = 10;
static const float CERTAIN_DB = 14;
static const float MOST_CONTRAST_DB = 22;
enum { HARMONICS = 4 };

enum {
  SHORTEST_LAG = 9,  // 1,300 Hz, above a soprano's high C
  LONGEST_LAG = 80,  // 150 Hz: closer harmonics are finer than any envelope
};

bool mlsa_comb_init(MlsaComb* comb, double rate_hz, int fft_size) {
  const double bin_hz = rate_hz / fft_size;
  const int used = (int)(TOP_HZ / bin_hz);
  const int count = mlsa_whole_blocks(used);
  *comb = (MlsaComb){
      .kernels = mlsa_kernels(),
      .count = count,
      .cosine = mlsa_allocate(3 * (size_t)count, sizeof(float)),
      .bin_hz = (float)bin_hz,
      .nyquist_hz = (float)rate_hz / 2,
  };
  if (!comb->cosine) return false;
  comb->taper = comb->cosine + count;
  comb->levels = comb->taper + count;

  // Scaled so that a ripple of +-1 in ln P makes a peak of 1.
  for (int k = 0; k < used; ++k) {
    comb->cosine[k] = (float)cos(2 * MLSA_PI * k * bin_hz / LAG_RATE_HZ);
    comb->taper[k] = (float)((k ? 2 : 1) * (1 + cos(MLSA_PI * k / used)) / used);
  }
  return true;
}

void mlsa_comb_destroy(MlsaComb* comb) {
  free(comb->cosine);
}

static float peak_near(const float* bin_power, float bin) {
  const float* near = bin_power + (int)(bin + 0.5F);
  return mlsa_max(mlsa_max(near[-1], near[1]), near[0]);
}

// The mean power from `bin` up to the next harmonic, clear of both.
static float valley_above(const MlsaComb* comb, const float* bin_power, float bin, float spacing) {
  const float margin = mlsa_min(HARMONIC_REACH_HZ / comb->bin_hz, MOST_REACH * spacing);
  const int first = (int)(bin + margin + 0.5F);
  const int count = (int)(bin + spacing - margin + 0.5F) - first + 1;
  return mlsa_sum(bin_power + first, count) / (float)count;
}

// How far the first harmonics stand above the valleys beside them, on average.
static float contrast_db(const MlsaComb* comb, const float* bin_power, float floor,
                         float spacing_hz) {
  const float spacing = spacing_hz / comb->bin_hz;
  const float most = mlsa_db_to_power(MOST_CONTRAST_DB);
  const int harmonics = mlsa_min_int(HARMONICS, (int)(comb->nyquist_hz / spacing_hz) - 1);
  float below = valley_above(comb, bin_power, 0, spacing);
  float product = 1;
  for (int k = 1; k <= harmonics; ++k) {
    const float above = valley_above(comb, bin_power, (float)k * spacing, spacing);
    const float peak = peak_near(bin_power, (float)k * spacing);
    product *= mlsa_min((peak + floor) / (sqrtf(below + floor) * sqrtf(above + floor)), most);
    below = above;
  }
  return 10 * log10f(product) / (float)harmonics;
}

float mlsa_comb_spacing(MlsaComb* comb, const float* bin_power) {
  const MlsaKernels* kernels = comb->kernels;
  const float peak = kernels->peak(bin_power, comb->count);
  const float floor = mlsa_max(peak * mlsa_db_to_power(FLOOR_DB), 1e-30F);
  kernels->scaled_log(comb->taper, bin_power, floor, comb->count, comb->levels);
  float cepstrum[LONGEST_LAG + 2];
  kernels->moments(comb->levels, comb->cosine, comb->count, LONGEST_LAG + 1, cepstrum);

  float best_hz = 0;
  float best_db = 0;
  for (int lag = SHORTEST_LAG; lag <= LONGEST_LAG; ++lag) {
    const float* near = cepstrum + lag;
    if (near[0] < LEAST_RIPPLE || near[0] < near[-1] || near[0] < near[1]) continue;
    const float hz = (float)LAG_RATE_HZ / ((float)lag + mlsa_vertex(near[-1], near[0], near[1]));
    const float db = contrast_db(comb, bin_power, floor, hz);
    if (db > best_db) {
      best_hz = hz;
      best_db = db;
    }
  }
  return best_hz * mlsa_smoothstep(best_db, DOUBTFUL_DB, CERTAIN_DB);
}
