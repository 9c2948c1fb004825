// SPDX-License-Identifier: GPL-2.0-or-later
// Recovery from an overload, in every plugin and engine.

#include "tests/support/check.h"
#include "tests/support/rig.h"

static const double OVERLOAD_SECONDS = 0.3;
static const double RECOVERY_SECONDS = 0.5;
static const double TOTAL_SECONDS = 1.5;

static Signal overloaded(Signal signal, Signal overload) {
  return join(overload, part(signal, OVERLOAD_SECONDS, TOTAL_SECONDS));
}

static void assert_recovered(Signal out, Signal undisturbed) {
  const double from = OVERLOAD_SECONDS + RECOVERY_SECONDS;
  const Signal heard = part(out, from, from + 0.3);
  const Signal wanted = part(undisturbed, from, from + 0.3);
  assert_near(level_db(heard), level_db(wanted), 1.5);
  assert_below(colour_difference_db(heard, wanted, 200, 4000), 2);
}

TEST(soon_after_an_overload_of_any_size_the_sound_is_as_it_would_have_been) {
  const Signal carrier = saw(110, TOTAL_SECONDS, RATE);
  const Signal voice = vowel(147, TOTAL_SECONDS, RATE);
  const Signal shout = vowel(330, OVERLOAD_SECONDS, RATE);
  const Signal overloads[] = {at_peak(shout, 0), at_peak(shout, 24), at_peak(shout, 600),
                              scale(sine(300, OVERLOAD_SECONDS, RATE), 16)};
  FOR_EACH (setup, SETUPS) {
    MlsaHost* host = rig(setup->plugin, RATE, setup->settings);
    const Signal undisturbed = rig_play(host, carrier, voice);
    FOR_EACH (overload, overloads) {
      in_case("%s %s, overload %d", setup->plugin, setup->settings, (int)(overload - overloads));
      rig_restart(host);
      assert_recovered(rig_play(host, overloaded(carrier, *overload), overloaded(voice, *overload)),
                       undisturbed);
    }
  }
}
