// SPDX-License-Identifier: GPL-2.0-or-later
// Scales, and the choice of a note.

#include "dsp/notes/tuner.h"

#include "dsp/core/hop.h"
#include "tests/support/check.h"

// From C, as any book of theory spells them.
static const char* const SCALES[] = {
    [MLSA_SCALE_CHROMATIC] = "C C# D D# E F F# G G# A A# B",
    [MLSA_SCALE_MAJOR] = "C D E F G A B",
    [MLSA_SCALE_MINOR] = "C D Eb F G Ab Bb",
    [MLSA_SCALE_HARMONIC_MINOR] = "C D Eb F G Ab B",
    [MLSA_SCALE_MELODIC_MINOR] = "C D Eb F G A B",
    [MLSA_SCALE_DORIAN] = "C D Eb F G A Bb",
    [MLSA_SCALE_PHRYGIAN] = "C Db Eb F G Ab Bb",
    [MLSA_SCALE_LYDIAN] = "C D E F# G A B",
    [MLSA_SCALE_MIXOLYDIAN] = "C D E F G A Bb",
    [MLSA_SCALE_MAJOR_PENTATONIC] = "C D E G A",
    [MLSA_SCALE_MINOR_PENTATONIC] = "C Eb F G Bb",
    [MLSA_SCALE_BLUES] = "C Eb F Gb G Bb",
};

// Four octaves of them. Returns how many.
static int spell(const char* names, int tonic, int* keys) {
  static const char LETTERS[] = "C D EF G A B";
  int count = 0;
  for (int octave = 36; octave < 84; octave += 12) {
    for (const char* name = names; *name; ++name) {
      if (*name < 'A' || *name > 'G') continue;
      keys[count++] = octave + tonic + (int)(strchr(LETTERS, *name) - LETTERS) + (name[1] == '#') -
                      (name[1] == 'b');
    }
  }
  return count;
}

TEST(every_scale_in_every_key_draws_a_pitch_to_its_nearest_note_and_steps_through_them) {
  for (int kind = MLSA_SCALE_CHROMATIC; kind < MLSA_SCALE_KEYS_HELD; ++kind) {
    for (int tonic = 0; tonic < 12; ++tonic) {
      in_case("%s, up %d", SCALES[kind], tonic);
      const MlsaScale scale = mlsa_scale((MlsaScaleKind)kind, tonic, NULL);
      int keys[48];
      const int count = spell(SCALES[kind], tonic, keys);
      for (int i = 7; i < count - 7; ++i) {
        for (int steps = -7; steps <= 7; ++steps) {
          assert_int_equal(mlsa_scale_step(scale, keys[i], steps), keys[i + steps]);
        }
        for (int side = -1; side <= 1; side += 2) {
          const float sung = mlsa_lerp((float)keys[i], (float)keys[i + side], 0.45F);
          MlsaTuner tuner = {0};
          mlsa_tuner_next(&tuner, scale, true, sung, 0);
          assert_near(sung + tuner.correction, keys[i], 1e-4);
        }
      }
    }
  }
}

static int changes_of_note(float centre, float depth, float retune_seconds) {
  MlsaTuner tuner = {0};
  int changes = 0;
  for (int hop = 0; hop < 3 * MLSA_HOPS_PER_SECOND; ++hop) {
    const int before = tuner.note;
    mlsa_tuner_next(&tuner, MLSA_ALL_NOTES, true,
                    centre + depth * sinf(35 * (float)hop * MLSA_HOP_SECONDS), retune_seconds);
    changes += hop > MLSA_HOPS_PER_SECOND && tuner.note != before;
  }
  return changes;
}

TEST(a_voice_that_hovers_between_two_notes_keeps_one) {
  assert_int_equal(changes_of_note(57.5F, 0.15F, 0), 0);
  assert_int_equal(changes_of_note(57.5F, 0.25F, 0.03F), 0);
  assert_int_equal(changes_of_note(57.5F, 0.45F, 0.2F), 0);
  assert_int_equal(changes_of_note(57.25F, 0.7F, 0.2F), 0);
  assert_int_equal(changes_of_note(57.5F, 0.3F, 0), 0);
  assert_int_equal(changes_of_note(57.2F, 1, 0.03F), 0);
  assert_int_equal(changes_of_note(57, 1.3F, 0.08F), 0);
  assert_above(changes_of_note(57.5F, 0.5F, 0), 10);  // a trill
}

TEST(a_note_after_a_pause_starts_from_its_own_pitch) {
  MlsaTuner tuner = {0};
  for (int hop = 0; hop < 400; ++hop) {
    mlsa_tuner_next(&tuner, MLSA_ALL_NOTES, hop < 375, 57.45F, 0.2F);
  }
  mlsa_tuner_next(&tuner, MLSA_ALL_NOTES, true, 57.6F, 0.2F);
  assert_near(tuner.correction, 0, 0.01);
  assert_int_equal(tuner.note, 58);
}

TEST(a_slow_correction_leaves_a_step_between_two_true_notes_in_tune) {
  for (int step = -2; step <= 2; ++step) {
    MlsaTuner tuner = {0};
    for (int hop = 0; hop < 200; ++hop) {
      mlsa_tuner_next(&tuner, MLSA_ALL_NOTES, true,
                      60 + (float)step * mlsa_smoothstep((float)hop, 50, 70), 0.15F);
      assert_near(tuner.correction, 0, hop < 100 ? 0.25 : 0.05);
    }
  }
}

// Hops from the middle of a change of note, which takes 40 ms, until the new one is held.
static int hops_to_change(float step, float depth, int at_hop) {
  MlsaTuner tuner = {0};
  int last_wrong = 0;
  for (int hop = 0; hop < at_hop + 200; ++hop) {
    const float vibrato = depth * sinf(35 * (float)hop * MLSA_HOP_SECONDS);
    const float done = mlsa_smoothstep((float)(hop - at_hop), -5, 5);
    mlsa_tuner_next(&tuner, MLSA_ALL_NOTES, true, 60 + step * done + vibrato, 0.03F);
    if (tuner.note != 60 + (int)step) last_wrong = hop;
  }
  return last_wrong - at_hop;
}

TEST(a_change_of_note_is_prompt_and_is_not_lost_in_a_vibrato) {
  for (int at_hop = 200; at_hop < 245; at_hop += 5) {
    in_case("at hop %d", at_hop);
    assert_below(hops_to_change(1, 0, at_hop), 12);
    assert_below(hops_to_change(-2, 0, at_hop), 10);
    assert_below(hops_to_change(2, 0.4F, at_hop), 30);
    assert_below(hops_to_change(-1, 0.4F, at_hop), 50);
  }
}

TEST(neighbouring_notes_in_sixteenths_are_a_tune_and_no_vibrato) {
  MlsaTuner tuner = {0};
  for (int hop = 0; hop < 700; ++hop) {
    const int note = 60 + hop / 35 % 2;
    mlsa_tuner_next(&tuner, MLSA_ALL_NOTES, true, (float)note + 0.001F * (float)(hop % 35 == 0),
                    0.03F);
    if (hop % 35 > 20) assert_int_equal(tuner.note, note);
  }
}

TEST(a_correction_never_takes_a_sagging_note_further_from_its_aim) {
  for (int ms = 10; ms < 500; ms *= 2) {
    MlsaTuner tuner = {0};
    for (int hop = 0; hop < 300; ++hop) {
      const float key = 60.4F - 0.88F * mlsa_smoothstep((float)hop, 150, 190);
      mlsa_tuner_next(&tuner, MLSA_ALL_NOTES, true, key, (float)ms / 1000);
      assert_below(fabsf(key + tuner.correction - (float)tuner.note),
                   fabsf(key - (float)tuner.note) + 1e-4);
    }
  }
}

TEST(a_correction_outlasts_a_consonant) {
  MlsaTuner tuner = {0};
  for (int hop = 0; hop < 309; ++hop) {
    mlsa_tuner_next(&tuner, MLSA_ALL_NOTES, hop < 300 || hop == 308, 57.4F, 0.2F);
  }
  assert_near(tuner.correction, -0.4, 0.02);
}

TEST(a_flutter_of_20_hz_is_no_vibrato) {
  for (int hz = 6; hz <= 20; hz += 14) {
    MlsaVibrato vibrato = mlsa_vibrato_start(60);
    int found = 0;
    for (int hop = 0; hop < 250; ++hop) {
      const float turns = (float)(hz * hop) * MLSA_HOP_SECONDS;
      found += mlsa_vibrato_next(&vibrato, 60 + 0.5F * sinf(2 * MLSA_PI_F * turns), 1);
    }
    assert_between(found, hz == 6 ? 170 : 0, hz == 6 ? 250 : 0);
  }
}
