// SPDX-License-Identifier: GPL-2.0-or-later
// The gain of the Vocoder's filter, and the make-up gain after it.

#include "dsp/vocoder/leveller.h"
#include "dsp/vocoder/shaper.h"
#include "tests/support/check.h"

// The gain in dB after a second in which the filter loses `loss_db` of a tone at `dbfs`.
static double gain_after(MlsaLeveller* leveller, double dbfs, double loss_db) {
  const int hop = mlsa_hop_samples(RATE);
  const Signal in = at_level(sine(1000, MLSA_HOP_SECONDS, RATE), dbfs);
  const Signal out = at_level(in, dbfs - loss_db);
  float gain = 0;
  for (int i = 0; i < MLSA_HOPS_PER_SECOND; ++i) {
    mlsa_leveller_measure(leveller, (MlsaSpan){0, hop}, (const float*[]){in.x},
                          (const float*[]){out.x});
    gain = mlsa_leveller_next(leveller, 1, 1, 0);
  }
  return to_db(gain);
}

TEST(a_slight_loss_is_left_alone_and_a_greater_one_is_made_up) {
  MlsaLeveller leveller;
  mlsa_leveller_reset(&leveller, RATE, 1);
  assert_near(gain_after(&leveller, -20, 0.4), 0, 0.001);
  assert_between(gain_after(&leveller, -20, 6), 5, 6);
}

TEST(a_far_louder_past_is_forgotten_within_three_seconds) {
  MlsaLeveller leveller;
  mlsa_leveller_reset(&leveller, RATE, 1);
  assert_above(gain_after(&leveller, 30, 12), 11);
  for (int second = 1; second < 3; ++second) gain_after(&leveller, -30, 0);
  assert_below(gain_after(&leveller, -30, 0), 1);
}

// The carrier falls by 87 dB from bass to treble, and the voice rises by 35.
TEST(a_consonant_on_a_dull_carrier_boosts_nothing_by_over_60_db) {
  MlsaGrid* grid = scratch(sizeof *grid);
  mlsa_grid_init(grid, mlsa_kernels());
  MlsaShaper* shaper = scratch(sizeof *shaper);
  mlsa_shaper_init(shaper, grid, RATE);
  const MlsaCepstrum carrier = {.alpha = 0.554F, .order = 24, .c = {0, 5}};
  const MlsaCepstrum voice = {.alpha = 0.554F, .order = 24, .c = {0, -2}};
  MlsaCepstrum frame;
  mlsa_shaper_design(
      shaper,
      &(MlsaShapeRequest){
          .alpha = 0.554F, .depth = 1, .whiten = 1, .source = &voice, .carrier = &carrier},
      &frame);
  assert_near(MLSA_DB_PER_NEPER * mlsa_grid_peak(grid, &frame), 60, 0.1);
}
