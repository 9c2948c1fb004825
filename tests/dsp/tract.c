// SPDX-License-Identifier: GPL-2.0-or-later
// Lim and Lee's vocal tract. It prints the figures that docs/papers.md has.

#include <stdio.h>

#include "dsp/analysis/lpc.h"
#include "dsp/tract/fit.h"
#include "tests/support/check.h"
#include "tests/support/reference.h"

// Tables II and I.
static const MlsaTract PAPERS = {{-0.95516754F, 0.11108155F, 0.18113914F, 0.01216234F, 0.26472138F,
                                  0.54511112F, -0.19794235F, 0.30157218F, -0.40789313F,
                                  -0.03154621F, 0.13703220F, -0.28604275F, -0.09158915F,
                                  -0.06728477F, -0.32191045F, -0.69770125F}};

static MlsaPoleZero polynomials_of(const MlsaTract* tract) {
  MlsaPoleZero model;
  mlsa_tract_polynomials(tract, &model);
  return model;
}

static MlsaTract random_tract(uint64_t* seed, double reach) {
  MlsaTract tract;
  for (int i = 0; i < MLSA_TRACT_PARAMETERS; ++i) tract.at[i] = (float)(reach * random_next(seed));
  tract.at[MLSA_TRACT_SIGMA] = fabsf(tract.at[MLSA_TRACT_SIGMA]);
  return tract;
}

static Signal through_structure(const MlsaTract* tract, Signal in) {
  const Signal out = scale(in, 0);
  MlsaTractState state = {{0}, {0}};
  for (int n = 0; n < in.count; ++n) out.x[n] = mlsa_tract_run(tract, &state, in.x[n]);
  return out;
}

static Signal through_polynomials(const MlsaPoleZero* model, Signal in) {
  const Signal out = scale(in, 0);
  for (int n = 0; n < in.count; ++n) {
    double sum = 0;
    for (int m = 0; m <= MLSA_TRACT_POLES && m <= n; ++m) {
      sum += (double)model->b[m] * in.x[n - m] - (double)model->a[m] * out.x[n - m];
    }
    out.x[n] = (float)sum;
  }
  return out;
}

TEST(the_papers_tables_give_these_polynomials) {
  const double b[MLSA_TRACT_POLES + 1] = {1, 0.97632, 0.46311, 0.27363, 0.36336, 0.28604};
  const double a[] = {1,        -0.39661, -0.20987, -0.14089, -0.18017, -0.25159,
                      -0.02942, 0.09415,  0.23490,  0.17119,  -0.01773, 0.00241,
                      -0.03596, 0.08638,  -0.11563, -0.00902};
  const MlsaPoleZero model = polynomials_of(&PAPERS);
  for (int n = 0; n <= MLSA_TRACT_POLES; ++n) {
    assert_near(model.a[n], a[n], 1e-5);
    assert_near(model.b[n], b[n], 1e-5);
  }
}

TEST(the_running_structure_is_b_over_a) {
  uint64_t seed = 1;
  const Signal in = noise(1, 0.05, 10000);
  for (int i = 0; i < 50; ++i) {
    const MlsaTract tract = i ? random_tract(&seed, 0.6) : PAPERS;
    const MlsaPoleZero model = polynomials_of(&tract);
    assert_below(difference_db(through_structure(&tract, in), through_polynomials(&model, in)),
                 -70);
  }
}

TEST(with_sigma_at_0_it_is_the_all_pole_lattice) {
  uint64_t seed = 2;
  MlsaTract tract = random_tract(&seed, 0.7);
  tract.at[MLSA_TRACT_SIGMA] = 0;
  MlsaPoleZero lattice = {.a = {1}, .b = {1}};
  for (int m = 1; m <= MLSA_OPEN_SECTIONS; ++m) {
    const MlsaPoleZero before = lattice;
    for (int i = 1; i <= m; ++i) lattice.a[i] += tract.at[m - 1] * before.a[m - i];
  }
  const Signal in = noise(1, 0.05, 10000);
  assert_below(difference_db(through_structure(&tract, in), through_polynomials(&lattice, in)),
               -80);
}

TEST(a_loss_factor_of_minus_1_makes_b_symmetric) {
  MlsaTract tract = PAPERS;
  tract.at[MLSA_TRACT_LOSS] = -1;
  const MlsaPoleZero model = polynomials_of(&tract);
  for (int n = 0; n <= MLSA_ORAL_SECTIONS; ++n) {
    assert_near(model.b[n], model.b[MLSA_ORAL_SECTIONS - n], 1e-6);
  }
}

TEST(the_papers_steps_recover_its_tables_from_their_polynomials) {
  const MlsaPoleZero model = polynomials_of(&PAPERS);
  MlsaTract tract = {{-0.5F}};
  mlsa_tract_fit_zeros(model.b, &tract);
  mlsa_tract_fit_poles(model.a, 40, &tract);
  for (int i = 0; i < MLSA_TRACT_PARAMETERS; ++i) assert_near(tract.at[i], PAPERS.at[i], 0.002);
}

static MlsaGrid grid;

// Eq. (21): the rms difference of two power spectra, less its mean.
static double distance_db(const MlsaCurve* a, const MlsaCurve* b) {
  double mean = 0;
  double square = 0;
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) {
    const double db = 10 * log10((double)a->at[i] / b->at[i]);
    mean += db / MLSA_GRID_POINTS;
    square += db * db / MLSA_GRID_POINTS;
  }
  return sqrt(fmax(square - mean * mean, 0));
}

static double fit_distance_db(const MlsaCurve* power, MlsaTract* tract) {
  MlsaCurve fitted;
  mlsa_tract_fit(&grid, power, tract);
  const MlsaPoleZero model = polynomials_of(tract);
  mlsa_pole_zero_power(&grid, &model, &fitted);
  return distance_db(&fitted, power);
}

TEST(the_live_fit_recovers_a_known_models_spectrum) {
  mlsa_grid_init(&grid, mlsa_kernels());
  const MlsaPoleZero model = polynomials_of(&PAPERS);
  MlsaCurve power;
  const Signal response = through_polynomials(&model, impulse(2000, 2 * MLSA_GRID_POINTS));
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) {
    power.at[i] = (float)pow(cabs(transform_at(response, i + 0.5)), 2);
  }
  MlsaTract tract;
  printf("The paper's model is recovered within %.2f dB\n", fit_distance_db(&power, &tract));
  assert_below(fit_distance_db(&power, &tract), 1);
}

TEST(any_spectrum_gives_a_stable_tract) {
  mlsa_grid_init(&grid, mlsa_kernels());
  uint64_t seed = 3;
  for (int trial = 0; trial < 300; ++trial) {
    MlsaCurve power;
    for (int i = 0; i < MLSA_GRID_POINTS; ++i) {
      power.at[i] = (float)exp(trial % 2 ? 20 * random_next(&seed) : -25.0 * (i != trial / 3));
    }
    MlsaTract tract;
    mlsa_tract_fit(&grid, &power, &tract);
    for (int i = 0; i < MLSA_TRACT_PARAMETERS; ++i) {
      assert_between(tract.at[i], i == MLSA_TRACT_SIGMA ? 0 : -0.999, 0.999);
    }
  }
}

// The paper's reference: prediction of order 30 on 51 ms at 10 kHz. The band is cut from the
// spectrum, since a resampler would leave a cliff at its top.
static MlsaCurve reference_spectrum(Signal voice) {
  enum { ORDER = 30, LENGTH = 820, POINTS = 512 };
  const double* x = windowed(voice.x, LENGTH, LENGTH);
  voice = scale((Signal){voice.x, LENGTH, voice.rate_hz}, 0);
  for (int i = 0; i < LENGTH; ++i) voice.x[i] = (float)x[i];
  double r[ORDER + 1] = {0};
  for (int i = 0; i < POINTS; ++i) {
    const double power = pow(cabs(transform_at(voice, 5000 * (i + 0.5) / POINTS)), 2);
    for (int lag = 0; lag <= ORDER; ++lag) {
      r[lag] += power * cos(MLSA_PI * lag * (i + 0.5) / POINTS);
    }
  }
  MlsaLpc model;
  mlsa_lpc_solve(r, ORDER, &model);
  MlsaCurve power;
  for (int i = 0; i < MLSA_GRID_POINTS; ++i) {
    double complex sum = 0;
    for (int m = 0; m <= ORDER; ++m) {
      sum += model.a[m] * cexp(-I * MLSA_PI * m * (i + 0.5) / MLSA_GRID_POINTS);
    }
    power.at[i] = (float)pow(cabs(sum), -2);
  }
  return power;
}

TEST(on_real_nasals_it_is_as_close_as_the_paper_found) {
  // The middles of each long /m/ and /n/, model-labelled by PocketSphinx's phone recogniser.
  static const struct {
    int reading;
    double seconds;
  } NASALS[] = {{0, 2.38}, {0, 2.68}, {1, 0.45}, {3, 1.08}, {3, 2.44},
                {3, 2.78}, {3, 3.40}, {4, 2.11}, {4, 4.58}};
  mlsa_grid_init(&grid, mlsa_kernels());
  const size_t count = MLSA_COUNT(NASALS);
  double ours = 0;
  double ordinary = 0;
  FOR_EACH (nasal, NASALS) {
    const MlsaCurve power =
        reference_spectrum(part(speech(nasal->reading, 16000), nasal->seconds - 0.0256, 100));
    MlsaTract tract;
    MlsaPoleZero model;
    MlsaCurve fitted;
    mlsa_pole_zero_fit(&grid, &power, &model);
    mlsa_pole_zero_power(&grid, &model, &fitted);
    ordinary += distance_db(&fitted, &power) / (double)count;
    ours += fit_distance_db(&power, &tract) / (double)count;
  }
  printf("%d nasals: the tract %.2f dB, the 5/15 fit %.2f dB\n", (int)count, ours, ordinary);
  assert_below(ours, 3.5);
}
