// SPDX-License-Identifier: GPL-2.0-or-later
// MLSA Voice across a singer's range, mostly on recordings.

#include "tests/support/check.h"
#include "tests/support/singer.h"

// The fraction of loud 50 ms frames whose level is more than `db` from the input's.
static double fraction_off_level(Signal out, Signal in, double db) {
  int loud = 0;
  int off = 0;
  for (int frame = 2; (frame + 2) * 2400 < in.count; ++frame) {
    const double wanted = level_db(part(in, 0.05 * frame, 0.05 * (frame + 1)));
    if (wanted < level_db(in) - 10) continue;
    ++loud;
    off += fabs(level_db(part(out, 0.05 * frame, 0.05 * (frame + 1))) - wanted) > db;
  }
  return (double)off / loud;
}

TEST(a_singer_keeps_her_level_an_octave_up_in_every_engine_as_lead_harmony_or_key) {
  const Signal in = part(recording("singFemale.aif"), 0, 2.5);
  const char* const engines[] = {"MLSA",    "Subband",          "Tract",
                                 "Natural", "MLSA timing=Live", "Natural timing=Live"};
  const char* const ways[] = {"pitch=12", "scale=Major lead=0 harmony_1=7 harmony_level=100",
                              "melody=MIDI"};
  FOR_EACH (engine, engines) {
    FOR_EACH (way, ways) {
      MlsaHost* host = voice_rig(*engine, *way);
      mlsa_host_send_midi(host, 0, 0x90, 79, 100);
      assert_below(fraction_off_level(sing(host, in), in, 6), 0.1);
    }
  }
}

TEST(a_bass_keeps_his_level_with_live_timing) {
  Signal slowed = recording("sing.wav");
  slowed.rate_hz = RATE * 2 / 5;
  const Signal in = join(resample(slowed, RATE), recording("fox.wav"));
  const Signal keys = keys_of(in);
  const Signal out = sing(voice_rig("MLSA", "timing=Live"), in);
  double worst = 0;
  for (int i = 20; i + 20 < keys.count; i += 5) {
    const double wanted = level_db(part(in, i / 200.0, i / 200.0 + 0.05));
    if (isnan(keys.x[i - 5] + keys.x[i + 5] + keys.x[i + 15]) || wanted < -30) continue;
    worst = fmax(wanted - level_db(part(out, i / 200.0, i / 200.0 + 0.05)), worst);
  }
  assert_below(worst, 4);
}

// The normalised correlation of a stretch with itself, a period later.
static double periodicity_of(Signal signal, double hz) {
  const int lag = (int)lround(RATE / hz);
  double sums[3] = {0};
  for (int i = lag; i < signal.count; ++i) {
    sums[0] += signal.x[i] * signal.x[i - lag];
    sums[1] += signal.x[i] * signal.x[i];
    sums[2] += signal.x[i - lag] * signal.x[i - lag];
  }
  return sums[0] / sqrt(sums[1] * sums[2]);
}

TEST(the_first_30_ms_of_a_note_are_mostly_on_pitch_with_natural_and_live_timing) {
  enum { NOTES = 12 };
  double mean = 0;
  for (int n = 0; n < NOTES; ++n) {
    const double hz = 110 * exp2(n / 12.0);
    const double start = 0.1 + 0.0013 * n;
    const Signal in = join(scale(noise(1, start, RATE), 1e-3), vowel(hz, 0.2, RATE));
    const Signal out = sing(voice_rig("Natural", "timing=Live pitch=4"), in);
    mean += periodicity_of(part(out, start, start + 0.03), hz * exp2(4 / 12.0)) / NOTES;
  }
  assert_above(mean, 0.89);
}

TEST(hard_tuning_puts_real_singing_on_the_notes) {
  const Signal keys =
      keys_of(sing(voice_rig("Natural", "scale=Chromatic retune=0"), recording("mary.wav")));
  int sung = 0;
  int on_note = 0;
  for (int i = 0; i < keys.count; ++i) {
    sung += !isnan(keys.x[i]);
    on_note += fabsf(remainderf(keys.x[i], 1)) < 0.15F;
  }
  assert_above((double)on_note / sung, 0.88);
}

TEST(a_consonant_after_a_vowel_makes_no_burst_under_a_formant_shift) {
  const Signal hiss = at_level(resonate(noise(1, 0.3, RATE), 5000, 1500), -30);
  const Signal in = join(vowel(140, 0.5, RATE), hiss);
  const Signal out = sing(voice_rig("Natural", "timing=Live alpha=0.42"), in);
  assert_below(to_db(peak(part(out, 0.503, 0.56)) / peak(hiss)), 5);
}
