// SPDX-License-Identifier: GPL-2.0-or-later

#include "tests/support/tunes.h"

#include <ctype.h>
#include <string.h>

#include "dsp/stream/view.h"

// clang-format off
const Tune TUNES[TUNE_COUNT] = {
    {"Twinkle, twinkle", false, "ccggaag- ffeeddc- ggffeed- ggffeed- ccggaag- ffeeddc-"},
    {"Ode to joy", false, "eefggfedccdee-d- eefggfedccded-c- ddecdefecdefedcdG- eefggfedccded-c-"},
    {"Amazing grace", false, "G-c---ece---d-c---A-G--- G-c---ece---d-g----- e-g--egec---G-A--ccAG--- G-c---ece---d-c-----"},
    {"Frere Jacques", false, "c-d-e-c-c-d-e-c- e-f-g---e-f-g--- gagfe-c-gagfe-c- c-G-c---c-G-c---"},
    {"Greensleeves", true, "ce-fg-^agf-dB-cde-cc-^Bcd-^BG- ce-fg-^agf-dB-cde-dc^B-^A^Bc--c--"},
    {"God rest you merry", true, "cc-g-g-f-e-d-c-B-c-d-e-f-g--- cc-g-g-f-e-d-c-B-c-d-e-f-g--- g-a-f-g-a-b-g-f-e-c-d-e-f---"},
    {"Korobeiniki", true, "g-def-edc-ceg-fed--ef-g-e-c-c--- f-ab-bag--eg-fed-def-g-e-c-c---"},
    {"Coventry carol", true, "c-c-^B-c---e-d---c-^B----- c-d-e-f---d-c----- g-f---e-d---e-d---c-^B----- c-^B-c-f---d-c-----"},
};
// clang-format on

static int semitones_of(const Tune* tune, const char* note) {
  static const int STEPS[2][7] = {{9, 11, 0, 2, 4, 5, 7}, {8, 10, 0, 2, 3, 5, 7}};
  const bool sharp = note > tune->notes && note[-1] == '^';
  return STEPS[tune->minor][tolower(*note) - 'a'] + sharp - (isupper(*note) ? 12 : 0);
}

Signal sung_pitch(const Tune* tune, Vocalist vocalist) {
  enum { SLIDE_VIEWS = 3 };
  uint64_t* seed = &vocalist.seed;
  const int eighth_views = (int)lround(11 + 2 * random_next(seed));
  const double vibrato_hz = 5.75 + 0.75 * random_next(seed);
  Signal hz = silence((double)strlen(tune->notes), MLSA_VIEWS_PER_SECOND);
  hz.count = 0;
  double last = vocalist.tonic;
  for (const char* note = tune->notes; *note; ++note) {
    if (*note == ' ') hz.count += eighth_views;
    if (!isalpha(*note)) continue;
    const double key = vocalist.tonic + semitones_of(tune, note) +
                       vocalist.scatter_semitones * (random_next(seed) + random_next(seed)) / 2;
    const bool consonant = random_next(seed) > 0.3;
    const int views = eighth_views * (1 + (int)strspn(note + 1, "-"));
    for (int i = 0; i < views; ++i, ++hz.count) {
      double pitch = key + (last - key) * fmax(0, 1 - (i + 1.0) / SLIDE_VIEWS);
      pitch += vocalist.vibrato_semitones * sin(2 * MLSA_PI * vibrato_hz * hz.count / hz.rate_hz);
      if (consonant && i == 1) pitch += 12 * random_next(seed);
      hz.x[hz.count] = consonant && i == 0 ? 0 : (float)(440 * exp2((pitch - 69) / 12));
    }
    last = key;
  }
  return hz;
}
