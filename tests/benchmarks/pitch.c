// SPDX-License-Identifier: GPL-2.0-or-later
// The pitch tracker beside Praat's and SPTK's SWIPE', which both see the whole recording. The truth
// is what those two agree on in the clean one, so there they cannot err.

#include <stdio.h>

#include "dsp/core/float_mode.h"
#include "tests/support/pitch_trials.h"
#include "tests/support/recordings.h"

int main(void) {
  mlsa_float_mode_enter();
  Signal (*const trackers[])(Signal) = {our_keys, praat_keys_of, keys_of};
  printf("%% of gross errors; of voicing errors\n%-20s%14s%14s%14s\n", "", "ours", "Praat",
         "SWIPE'");
  for (int sung = 0; sung < 2; ++sung) {
    const Signal voice = trial_voices(sung);
    const Signal truth = agreed_keys(praat_keys_of(voice), keys_of(voice));
    for (Place place = 0; place < PLACES; ++place) {
      const Signal heard = heard_in(place, voice);
      printf("%-9s%-11s", sung ? "Singing," : "Speech,", PLACE_NAMES[place]);
      for (size_t i = 0; i < MLSA_COUNT(trackers); ++i) {
        const PitchErrors errors = pitch_errors(trackers[i](heard), truth);
        printf("%8.2f;%5.1f", errors.gross, errors.voicing);
      }
      printf("\n");
    }
  }
  free_scratch();
  return 0;
}
